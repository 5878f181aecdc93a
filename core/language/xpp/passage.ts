import { InputError, type Place } from '../../errors';

/** A line and a column are packed into one number, as there is one pair for every character. */
const COLUMNS = 2 ** 24;

/** Text whose every character remembers its place in the file, through joined lines and expanded arrays. */
export class Passage {
  private constructor(
    readonly text: string,
    /** One for each character, and one for the end. */
    private readonly origins: readonly number[],
  ) {}

  static ofLine(text: string, line: number): Passage {
    const origins = [];
    for (let column = 1; column <= text.length + 1; column++) origins.push(line * COLUMNS + column);
    return new Passage(text, origins);
  }

  static join(parts: readonly Passage[]): Passage {
    if (parts.length === 1) return parts[0];
    const origins = [];
    for (const part of parts) for (let index = 0; index < part.text.length; index++) origins.push(part.origins[index]);
    const last = parts[parts.length - 1];
    origins.push(last.origins[last.text.length]);
    return new Passage(parts.map((part) => part.text).join(''), origins);
  }

  slice(start: number, end = this.text.length): Passage {
    return new Passage(this.text.slice(start, end), this.origins.slice(start, end + 1));
  }

  trim(): Passage {
    const end = this.text.trimEnd().length;
    return this.slice(Math.min(end, this.text.length - this.text.trimStart().length), end);
  }

  /** Other text that stands in the place of this. */
  replacedBy(text: string): Passage {
    const origins = Array.from(text, () => this.origins[0]);
    return new Passage(text, [...origins, this.origins[this.text.length]]);
  }

  place(start = 0, end = this.text.length): Place {
    const first = this.origins[start];
    let length = this.origins[end] - first;
    if (length > COLUMNS / 2) {
      // The passage runs on to another line: underline the part on this one.
      let last = start;
      while (this.origins[last + 1] - first < COLUMNS / 2) last++;
      length = this.origins[last] - first + 1;
    }
    return { line: Math.floor(first / COLUMNS), column: first % COLUMNS, length: Math.max(1, length) };
  }

  error(message: string, start = 0, end = this.text.length): InputError {
    return new InputError(message, this.place(start, end));
  }
}
