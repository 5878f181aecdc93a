// Reads the command line, and runs the command that it names.
import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { version } from '../../package.json';
import { definitions } from './definitions';
import { about } from './failure';
import type { Options } from './options';
import { answer } from './terminal';

const exampleHelp = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  ramify ${example}`).join('\n')}`;

/** `ramify FILE` is `ramify open FILE`. A bare word that names no file is left to be taken for a command. */
function withCommand(words: readonly string[], program: Command): readonly string[] {
  if (words.length === 0) return ['open'];
  const [first] = words;
  if (first.startsWith('-') || program.commands.some((command) => command.name() === first)) return words;
  return /[./\\]/.test(first) || (first !== 'help' && existsSync(first)) ? ['open', ...words] : words;
}

export async function runCommand(words: readonly string[], asJson: boolean): Promise<void> {
  const program = new Command('ramify')
    .description('Continuation and bifurcation analysis. Numbers in options may be expressions, such as 8/3 or 2*pi.')
    .usage('[file] | <command> [options]')
    .option('--json', 'answer with one JSON object on standard output')
    .version(asJson ? JSON.stringify({ version }) : version)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => undefined })
    .addHelpText('after', exampleHelp(definitions.slice(0, 3).map(({ examples }) => examples[0])))
    .exitOverride();
  for (const { usage, summary, options, examples, load } of definitions) {
    const command = program.command(usage).description(summary).addHelpText('after', exampleHelp(examples));
    for (const option of options) command.addOption(option);
    command.action(async (file: string | undefined, given: Options) => {
      const perform = await load();
      const result = await about({ file: file ?? 'ramify' }, () => perform(file ?? '', { ...given, json: asJson }));
      if (result) answer(result, asJson);
    });
  }
  await program.parseAsync(withCommand(words, program), { from: 'user' });
}
