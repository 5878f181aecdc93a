import { xppLimits } from './limits';
import { Passage } from './passage';

export interface Line {
  readonly passage: Passage;
  /** It comes from a line with a range of its own, such as `x[1..9](0)=…`. */
  readonly ranged: boolean;
}

type Range = readonly [first: number, last: number];

const BRACKETS = /(?<!\bint)\[([^[\]]*)\]/gi;

/** Writes out `x[1..n]` lines and `%[1..n]` blocks. As in XPP, indices are substituted in the text. */
export function* expandArrays(lines: Iterable<Passage>): Generator<Line> {
  let length = 0;
  function* repeat(body: readonly Passage[], [first, last]: Range, ranged: boolean): Generator<Line> {
    for (let j = first; j <= last && body.length > 0; j++) {
      for (const line of body) {
        length += line.text.length;
        if (length > xppLimits.characters) {
          throw line.error(
            `With its arrays written out, the model passes the limit of ${xppLimits.characters} characters. Shorten the arrays.`,
          );
        }
        yield { passage: substitute(line, j, ranged), ranged };
      }
    }
  }

  let block: { indices: Range; body: Passage[] } | undefined;
  for (const line of lines) {
    if (line.text.startsWith('%')) {
      // Any % line ends a block; outside one, a % line without a range is a comment.
      if (block) yield* repeat(block.body, block.indices, false);
      const indices = /^% *\[/.test(line.text) ? rangeOf(line) : undefined;
      block = indices && { indices, body: [] };
    } else if (block) block.body.push(line);
    else {
      const indices = rangeOf(line);
      if (indices) yield* repeat([line], indices, true);
      else yield { passage: substitute(line, undefined, false), ranged: false };
    }
  }
  if (block) yield* repeat(block.body, block.indices, false);
}

function rangeOf(line: Passage): Range | undefined {
  const match = [...line.text.matchAll(BRACKETS)].find(([, inside]) => inside.includes('..'));
  if (!match) return undefined;
  const bracket = line.slice(match.index, match.index + match[0].length);
  // XPP reads "j=" and whatever follows it as 0.
  const ends = /^(?:j=(?=0\.))?(\d{1,9})\.\.(\d{1,9})$/.exec(match[1].replaceAll(' ', ''));
  if (!ends) throw bracket.error('The range of an array is two whole numbers, neither negative, as in x[1..20].');
  const [first, last] = [Number(ends[1]), Number(ends[2])].sort((a, b) => a - b);
  if (last - first >= xppLimits.arrayLength) {
    throw bracket.error(`An array may have at most ${xppLimits.arrayLength} members. Shorten the range.`);
  }
  return [first, last];
}

function substitute(line: Passage, j: number | undefined, ranged: boolean): Passage {
  const unclosed = /\[[^[\]]*(?:\[|$)/.exec(line.text)?.index;
  if (unclosed !== undefined) throw line.error('This "[" is never closed. Add its "]".', unclosed, unclosed + 1);
  const parts = [];
  let position = 0;
  for (const match of line.text.matchAll(BRACKETS)) {
    const end = match.index + match[0].length;
    const bracket = line.slice(match.index, end);
    const index = ranged && match[1].includes('..') ? j : indexValue(bracket, j);
    parts.push(line.slice(position, match.index), bracket.replacedBy(String(index)));
    position = end;
  }
  return position === 0 ? line : Passage.join([...parts, line.slice(position)]);
}

/** XPP knows only these forms. It takes others, such as [2*j+1], for a different number without a word. */
function indexValue(bracket: Passage, j: number | undefined): number {
  const inside = bracket.text.slice(1, -1).replaceAll(' ', '');
  if (/^\d{1,9}$/.test(inside)) return Number(inside);
  const match = /^j(?:([-+*])(\d{1,9}))?$/.exec(inside);
  if (!match)
    throw bracket.error('XPP knows only indices of the forms [3], [j], [j+1], [j-1] and [j*2]. Use one of them.');
  if (j === undefined) throw bracket.error('[j] has no range on this line. Give one, as in x[1..20].');
  const operand = Number(match[2] ?? 0);
  return match[1] === '*' ? j * operand : match[1] === '-' ? j - operand : j + operand;
}
