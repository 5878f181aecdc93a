// Prints the moments of Hao and Harlim's Example 3, with the multipliers that give them.
import { example3 } from '../density/cases';

console.log(JSON.stringify(example3(JSON.parse(process.argv[2]).dimension)));
