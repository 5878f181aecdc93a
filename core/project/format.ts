// The tables of a project file, as docs/project-file.md describes them.
import type { Database } from 'better-sqlite3';

/** "Rmfy". */
export const applicationId = 0x526d6679;

/** Entry n takes a file from format n to n + 1. Files in use were made by these, so add an entry and edit none. */
export const migrations: readonly string[] = [
  `CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    started_at TEXT NOT NULL,
    model_text TEXT NOT NULL,
    model_format TEXT NOT NULL,
    settings TEXT NOT NULL,
    started_from TEXT,
    start_state BLOB,
    start_parameters BLOB,
    status TEXT NOT NULL,
    message TEXT,
    header TEXT,
    figure TEXT NOT NULL DEFAULT '{}'
  ) STRICT;
  CREATE TABLE workspace (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    model_text TEXT NOT NULL,
    model_format TEXT NOT NULL,
    settings TEXT NOT NULL,
    run INTEGER REFERENCES runs ON DELETE SET NULL
  ) STRICT;
  CREATE TABLE branches (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    id INTEGER NOT NULL,
    kind TEXT NOT NULL,
    details TEXT NOT NULL,
    end_0 TEXT,
    end_1 TEXT,
    style TEXT,
    PRIMARY KEY (run, id)
  ) STRICT;
  CREATE TABLE extensions (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    started_at TEXT NOT NULL,
    branch INTEGER NOT NULL,
    low REAL NOT NULL,
    high REAL NOT NULL
  ) STRICT;
  CREATE TABLE points (
    run INTEGER NOT NULL,
    branch INTEGER NOT NULL,
    first_position INTEGER NOT NULL,
    count INTEGER NOT NULL,
    varied BLOB NOT NULL,
    measured BLOB NOT NULL,
    unstable BLOB NOT NULL,
    PRIMARY KEY (run, branch, first_position),
    FOREIGN KEY (run, branch) REFERENCES branches ON DELETE CASCADE
  ) STRICT;
  CREATE TABLE states (
    run INTEGER NOT NULL,
    branch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    state BLOB NOT NULL,
    PRIMARY KEY (run, branch, position),
    FOREIGN KEY (run, branch) REFERENCES branches ON DELETE CASCADE
  ) STRICT;
  CREATE TABLE special_points (
    number INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    branch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    varied BLOB NOT NULL,
    measured BLOB NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE TABLE solutions (
    number INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    branch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    varied BLOB NOT NULL,
    measured BLOB NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE TABLE verifications (
    run INTEGER NOT NULL,
    branch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    details TEXT NOT NULL,
    PRIMARY KEY (run, branch, position),
    FOREIGN KEY (run, branch) REFERENCES branches ON DELETE CASCADE
  ) STRICT;
  CREATE TABLE searches (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    started_at TEXT NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE TABLE sheets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    run INTEGER REFERENCES runs ON DELETE CASCADE,
    model_text TEXT NOT NULL,
    model_format TEXT NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE TABLE sheet_solutions (
    number INTEGER PRIMARY KEY,
    sheet INTEGER NOT NULL REFERENCES sheets ON DELETE CASCADE,
    state BLOB NOT NULL,
    parameters BLOB NOT NULL,
    measured BLOB NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE TABLE warnings (
    number INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    text TEXT NOT NULL
  ) STRICT;`,
  `CREATE TABLE simulations (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    started_at TEXT NOT NULL,
    model_text TEXT NOT NULL,
    model_format TEXT NOT NULL,
    settings TEXT NOT NULL,
    details TEXT NOT NULL,
    start_state BLOB,
    start_parameters BLOB,
    end_state BLOB,
    end_parameters BLOB
  ) STRICT;
  CREATE TABLE frames (
    simulation INTEGER NOT NULL REFERENCES simulations ON DELETE CASCADE,
    position INTEGER NOT NULL,
    time REAL NOT NULL,
    measured BLOB NOT NULL,
    layout TEXT,
    drawn BLOB NOT NULL,
    PRIMARY KEY (simulation, position)
  ) STRICT;
  CREATE INDEX frame_layouts ON frames (simulation, position) WHERE layout IS NOT NULL;`,
  `CREATE TABLE studies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    started_at TEXT NOT NULL,
    status TEXT NOT NULL,
    message TEXT
  ) STRICT;
  CREATE TABLE study_requests (
    study INTEGER PRIMARY KEY REFERENCES studies ON DELETE CASCADE,
    details TEXT NOT NULL,
    numbers BLOB NOT NULL
  ) STRICT;
  CREATE TABLE study_events (
    study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    position INTEGER NOT NULL,
    details TEXT NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (study, position)
  ) STRICT;
  ALTER TABLE points ADD COLUMN extras BLOB;
  ALTER TABLE branches ADD COLUMN limit_0 REAL;
  ALTER TABLE branches ADD COLUMN limit_1 REAL;
  ALTER TABLE runs ADD COLUMN start_form TEXT;
  ALTER TABLE simulations ADD COLUMN start_form TEXT;`,
];

export const formatVersion = migrations.length;

export const versionOf = (database: Database): number => database.pragma('user_version', { simple: true }) as number;

/** Brings a file up to the newest format, all the way or not at all. */
export function migrate(database: Database, steps = migrations): void {
  const apply = database.transaction(() => {
    for (const step of steps.slice(versionOf(database))) database.exec(step);
    database.pragma(`application_id = ${applicationId}`);
    database.pragma(`user_version = ${steps.length}`);
  });
  apply.immediate();
}
