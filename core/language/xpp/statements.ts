import { expandArrays, type Line } from './arrays';
import { Declarations, type Definition } from './declarations';
import { NAME, numberAt, parseFormula } from './formula';
import { statementLines } from './lines';
import { checkedName, isDiscrete, leadingNumber, readList, readOptions } from './lists';
import type { Passage } from './passage';
import { type Construct, refusal } from './unsupported';

/** Each keyword, and the shortest start by which XPP knows it. The first match counts. */
const KEYWORDS = [
  ['au', 'aux'],
  ['b', 'bdry'],
  ['ex', 'export'],
  ['gr', 'group'],
  ['g', 'global'],
  ['i', 'init'],
  ['ma', 'markov'],
  ['mksol', 'mksol'],
  ['n', 'number'],
  ['on', 'only'],
  ['p', 'par'],
  ['so', 'solve'],
  ['sp', 'special'],
  ['se', 'set'],
  ['ta', 'table'],
  ['ve', 'vector'],
  ['v', 'volterra'],
  ['w', 'wiener'],
] as const;

const NAMES = new RegExp(NAME, 'gu');

export function readStatements(text: string): Declarations {
  const file = new Declarations();
  let first = true;
  for (const line of expandArrays(statementLines(text, file))) {
    const { passage } = line;
    if (first && /^\d+$/.test(passage.text)) {
      throw passage.error(
        `A file that starts with the number of equations is in XPP's old format. Convert it with "xppaut FILE -convert".`,
      );
    }
    first = false;
    // A word is a command when a space follows it and then no "=".
    const command = /^(\p{L}\w*)(?: +(?=[^ ='(/])|$)/u.exec(passage.text);
    if (passage.text.startsWith('@')) readOptions(passage, file);
    else if (passage.text.startsWith('{'))
      continue; // The rows of a markov statement.
    else if (command) readCommand(passage.slice(0, command[1].length), passage.slice(command[0].length), file);
    else if (/^b\w* +\((?!.*=)/i.test(passage.text)) file.boundaries.push(passage.slice(passage.text.indexOf('(')));
    else if (passage.text.includes('=')) readEquation(line, file);
    else noteUnused(passage, file);
  }
  file.isMap ||= isDiscrete(file.options.get('meth'));
  return file;
}

function readCommand(word: Passage, rest: Passage, file: Declarations): void {
  const keyword = KEYWORDS.find(([start]) => word.text.toLowerCase().startsWith(start))?.[1];
  switch (keyword) {
    case 'par':
    case 'number':
      for (const item of readList(rest, file)) {
        file.definitions.push({ ...item, role: keyword === 'par' ? 'parameter' : 'number' });
      }
      return;
    case 'init':
      for (const item of readList(rest, file)) file.initials.push(item);
      return;
    case 'solve': {
      const [name, guess] = rest.text.includes('=') ? sides(rest) : [rest];
      const value = guess ? parseFormula(guess) : numberAt(0, name.place());
      file.definitions.push({ role: 'solved', name: checkedName(name), place: name.place(), value });
      return;
    }
    case 'aux': {
      // Nothing refers to an aux, so its name is any label, such as "K.E.".
      const [label, formula] = sides(rest);
      file.auxiliaries.push({ name: label.text, place: label.place(), value: parseFormula(formula) });
      return;
    }
    case 'wiener':
    case 'markov':
    case 'table':
    case 'special':
    case 'vector':
      return declareUnsupported(keyword, word, rest, file);
    case 'global': {
      const targets = rest.text.split('=').map((before) => before.match(NAMES)?.at(-1)?.toLowerCase() ?? '');
      file.events.push({ construct: 'global', place: word.place(), targets: targets.slice(0, -1) });
      return;
    }
    case 'volterra':
    case 'export':
    case 'mksol':
      throw refusal({ construct: keyword, place: word.place() });
    case 'bdry':
      file.boundaries.push(rest);
      return;
    case 'set':
    case 'only':
      return;
    default:
      noteUnused(word, file);
  }
}

function noteUnused(line: Passage, file: Declarations): void {
  file.note(
    'This line is not used: it is neither an equation nor a declaration. To continue the line above, end that with "\\".',
    line.place(),
  );
}

function declareUnsupported(construct: Construct, word: Passage, rest: Passage, file: Declarations): void {
  const names = rest.text.match(NAMES) ?? [];
  const place = word.place();
  for (const name of construct === 'wiener' ? names : names.slice(0, 1)) {
    file.definitions.push({ role: 'unsupported', construct, name, place, value: numberAt(0, place) });
  }
}

function sides(passage: Passage): [left: Passage, right: Passage] {
  const equals = passage.text.indexOf('=');
  if (equals < 1) {
    throw passage.error('Expected a name, "=" and a formula, as in y=2*x.');
  }
  return [passage.slice(0, equals).trim(), passage.slice(equals + 1).trim()];
}

function readEquation({ passage, ranged }: Line, file: Declarations): void {
  const [left, right] = sides(passage);
  const define = (role: Definition['role'], name: Passage, formals?: string[]): void => {
    const trimmed = name.trim();
    const named = { name: checkedName(trimmed), place: trimmed.place() };
    // `flr` becomes a call of floor, which a function of the file must not hide.
    if (formals && named.name === 'floor') named.name = 'Floor';
    file.definitions.push({ role, ...named, formals, value: parseFormula(right) });
  };
  const opening = left.text.indexOf('(');

  if (left.text === '0') file.constraints.push(parseFormula(right));
  else if (left.text.startsWith('!')) define('derived', left.slice(1));
  else if (left.text.endsWith("''")) {
    throw left.error("XPP takes only first derivatives. Write two equations, as in x'=v and v'=….");
  } else if (left.text.endsWith("'")) define('state', left.slice(0, left.text.length - 1));
  else if (/^d[^/]+\/ *dt$/i.test(left.text)) define('state', left.slice(1, left.text.indexOf('/')));
  else if (opening < 0 || !left.text.endsWith(')')) define('fixed', left);
  else {
    const name = left.slice(0, opening).trim();
    const inside = left.slice(opening + 1, left.text.length - 1);
    const argument = inside.text.replaceAll(' ', '').toLowerCase();
    if (argument === '0') {
      const value = ranged ? parseFormula(right) : leadingNumber(right, file);
      (ranged ? file.arrayInitials : file.initials).push({ name: checkedName(name), place: name.place(), value });
    } else if (argument === 't+1') {
      file.isMap = true;
      define('state', name);
    } else if (argument === 't' && /\bint *[{[]/i.test(right.text)) {
      throw refusal({ construct: 'volterra', place: left.place() });
    } else define('function', name, readFormals(inside));
  }
}

function readFormals(list: Passage): string[] {
  const seen = new Set<string>();
  let start = 0;
  return list.text.split(',').map(({ length }) => {
    const formal = list.slice(start, start + length).trim();
    start += length + 1;
    const name = checkedName(formal);
    if (seen.has(name.toLowerCase())) throw formal.error(`Two arguments are called "${name}". Rename one.`);
    seen.add(name.toLowerCase());
    return name;
  });
}
