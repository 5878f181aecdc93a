import type { Declarations } from './declarations';
import { Passage } from './passage';

const COMMENT = /^\s*([#"]|$)/;

/** The statements of a file up to `done`, without comments, and with continued lines joined. */
export function* statementLines(text: string, file: Declarations): Generator<Passage> {
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    if (/^\s*#include\s+\S+\s*$/.test(lines[index])) {
      throw Passage.ofLine(lines[index], index + 1)
        .trim()
        .error('"#include" (reading another file) is not supported. Paste the lines of that file in its place.');
    }
    if (COMMENT.test(lines[index])) {
      // In XPP a backslash anywhere in a comment continues it, except on the first line.
      while (index > 0 && index + 1 < lines.length && lines[index].includes('\\')) {
        if (COMMENT.test(lines[++index])) continue;
        file.note(
          'This line is not used: as in XPP, the backslash on the line above makes it part of a comment.',
          Passage.ofLine(lines[index], index + 1).place(),
        );
      }
      continue;
    }

    const parts = [withoutComment(lines[index], index + 1)];
    for (let part = parts[0]; part.text.trimEnd().endsWith('\\');) {
      parts[parts.length - 1] = part.slice(0, part.text.lastIndexOf('\\'));
      if (++index === lines.length) break;
      part = withoutComment(lines[index], index + 1);
      parts.push(part);
    }
    const line = Passage.join(parts).trim();
    if (isDone(line.text)) return;
    if (line.text !== '') yield line;
  }
}

/** XPP stops at any command that starts with a d. `d = 4` is no command. */
function isDone(text: string): boolean {
  return /^d\w*($|\s+[^\s=/'([])/i.test(text);
}

function withoutComment(raw: string, line: number): Passage {
  // Word processors and PDF files bring these; each keeps its column.
  const text = raw
    .replace(/[\s\u200b]/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/[’′]/g, "'");
  // In braces, # is the convolution of a Volterra integral.
  let braces = 0;
  let end = 0;
  for (; end < text.length && (text[end] !== '#' || braces > 0); end++) {
    if (text[end] === '{') braces++;
    else if (text[end] === '}') braces--;
  }
  return Passage.ofLine(text.slice(0, end), line);
}
