import { InputError, type Place } from '../../errors';
import type { Expression, ModelSyntax } from '../syntax';
import { xppLimits } from './limits';
import type { Passage } from './passage';
import type { Construct, Obstacle } from './unsupported';

export type Note = ModelSyntax['notes'][number];

export interface Named {
  readonly name: string;
  readonly place: Place;
}

export interface Assignment extends Named {
  readonly value: Expression;
}

/** A name that formulas can use. The value of a state is its right-hand side. */
export interface Definition extends Assignment {
  readonly role: 'state' | 'solved' | 'parameter' | 'number' | 'derived' | 'fixed' | 'function' | 'unsupported';
  readonly formals?: readonly string[];
  /** For an unsupported name, the statement that declares it. */
  readonly construct?: Construct;
}

/** What the lines of a file say, before their names are resolved. */
export class Declarations {
  readonly definitions: Definition[] = [];
  readonly constraints: Expression[] = [];
  /** The formula of each `bdry` line, which is parsed only if it is used. */
  readonly boundaries: Passage[] = [];
  readonly auxiliaries: Assignment[] = [];
  readonly initials: Assignment[] = [];
  /** `x[1..n](0)=formula`, which XPP applies after all other initial data. */
  readonly arrayInitials: Assignment[] = [];
  /** Each `global` line, and the lower-case names that it resets. */
  readonly events: (Obstacle & { readonly targets: readonly string[] })[] = [];
  /** By lower-case name. */
  readonly options = new Map<string, string>();
  readonly notes: Note[] = [];
  isMap = false;

  private readonly notedPlaces = new Set<string>();

  /** One note a place is enough, however many array members it stands for. */
  note(message: string, place: Place): void {
    const key = `${place.line}:${place.column}`;
    if (!this.notedPlaces.has(key)) this.notes.push({ message, place });
    this.notedPlaces.add(key);
    if (this.notes.length > xppLimits.notes) {
      const [first] = this.notes;
      throw new InputError(
        `The file gives more than ${xppLimits.notes} warnings. The first: ${first.message}`,
        first.place,
      );
    }
  }
}
