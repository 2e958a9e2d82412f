/**
 * Migration n takes a book from format n − 1 to format n. A released migration is never edited: add another.
 * Columns named `…_json` hold values of the API's types, so a change to those may need one too.
 */
export const migrations: readonly string[] = [
  `
  CREATE TABLE book (
    id            INTEGER PRIMARY KEY CHECK (id = 1),
    settings_json TEXT NOT NULL
  ) STRICT;

  CREATE TABLE assets (
    id             INTEGER PRIMARY KEY,
    name           TEXT NOT NULL,
    source         TEXT,
    simulated      INTEGER NOT NULL DEFAULT 0,
    spot_override  REAL,
    dividend_yield REAL NOT NULL,
    funding_spread REAL NOT NULL,
    dividends_json TEXT NOT NULL,
    trading_cost   REAL NOT NULL,
    steps_per_year INTEGER NOT NULL,
    model_json     TEXT NOT NULL,
    fit_json       TEXT,
    revision       INTEGER NOT NULL DEFAULT 0,
    deleted_at     TEXT
  ) STRICT;
  CREATE UNIQUE INDEX live_asset_names ON assets (name COLLATE NOCASE) WHERE deleted_at IS NULL;

  CREATE TABLE closes (
    asset_id INTEGER NOT NULL REFERENCES assets,
    date     TEXT NOT NULL,
    close    REAL NOT NULL CHECK (close > 0),
    PRIMARY KEY (asset_id, date)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE chains (
    id       INTEGER PRIMARY KEY,
    asset_id INTEGER NOT NULL REFERENCES assets,
    date     TEXT NOT NULL,
    spot     REAL,
    UNIQUE (asset_id, date)
  ) STRICT;

  CREATE TABLE quotes (
    chain_id INTEGER NOT NULL REFERENCES chains,
    expiry   TEXT NOT NULL,
    root     TEXT NOT NULL,
    strike   REAL NOT NULL,
    kind     TEXT NOT NULL CHECK (kind IN ('call', 'put')),
    bid      REAL,
    ask      REAL,
    PRIMARY KEY (chain_id, expiry, root, strike, kind)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE curves (
    date       TEXT PRIMARY KEY,
    curve_json TEXT NOT NULL
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE correlations (
    first_asset_id  INTEGER NOT NULL REFERENCES assets,
    second_asset_id INTEGER NOT NULL REFERENCES assets CHECK (first_asset_id < second_asset_id),
    noise           REAL NOT NULL,
    measured_json   TEXT,
    PRIMARY KEY (first_asset_id, second_asset_id)
  ) STRICT;

  CREATE TABLE trades (
    id                INTEGER PRIMARY KEY,
    reference         TEXT NOT NULL,
    side              TEXT NOT NULL CHECK (side IN ('seller', 'buyer')),
    quantity          REAL NOT NULL CHECK (quantity > 0),
    traded_price      REAL NOT NULL,
    trade_date        TEXT NOT NULL,
    expiry            TEXT NOT NULL,
    terms_json        TEXT NOT NULL,
    hedge_every_steps INTEGER NOT NULL,
    hedging_json      TEXT NOT NULL,
    counterparty      TEXT NOT NULL,
    note              TEXT NOT NULL,
    deleted_at        TEXT
  ) STRICT;

  CREATE TABLE underlyings (
    trade_id      INTEGER NOT NULL REFERENCES trades,
    position      INTEGER NOT NULL,
    asset_id      INTEGER NOT NULL REFERENCES assets,
    level_json    TEXT,
    PRIMARY KEY (trade_id, position)
  ) STRICT;

  CREATE TABLE trade_changes (
    id          INTEGER PRIMARY KEY,
    trade_id    INTEGER NOT NULL REFERENCES trades,
    at          TEXT NOT NULL,
    cause       TEXT NOT NULL,
    before_json TEXT,
    after_json  TEXT
  ) STRICT;

  CREATE TABLE hedges (
    id         INTEGER PRIMARY KEY,
    reference  TEXT NOT NULL,
    asset_id   INTEGER NOT NULL REFERENCES assets,
    date       TEXT NOT NULL,
    quantity   REAL NOT NULL,
    price      REAL,
    note       TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  CREATE TABLE mappings (
    headings    TEXT PRIMARY KEY,
    fields_json TEXT NOT NULL
  ) STRICT;

  -- Those of models under filtered historical simulation. A stored model holds the hash in their place.
  CREATE TABLE residuals (
    hash         TEXT PRIMARY KEY,
    by_date_json TEXT NOT NULL
  ) STRICT;

  -- A job and its result, under the fingerprint of the job and the engine.
  CREATE TABLE valuations (
    fingerprint  TEXT PRIMARY KEY,
    summary_json TEXT NOT NULL,
    quote_json   TEXT NOT NULL
  ) STRICT;

  -- Each trade's latest valuation, and that of its trade date.
  CREATE TABLE valued (
    trade_id         INTEGER PRIMARY KEY REFERENCES trades,
    latest           TEXT NOT NULL REFERENCES valuations,
    opening          TEXT REFERENCES valuations,
    opening_contract TEXT
  ) STRICT;

  CREATE TABLE runs (
    id             INTEGER PRIMARY KEY,
    finished_at    TEXT NOT NULL,
    valuation_date TEXT NOT NULL,
    engine_version TEXT NOT NULL,
    fingerprint    TEXT NOT NULL,
    risk_capital   REAL,
    inputs_json    TEXT NOT NULL,
    risk_json      TEXT,
    warnings_json  TEXT NOT NULL
  ) STRICT;

  CREATE TABLE run_trades (
    run_id            INTEGER NOT NULL REFERENCES runs,
    trade_id          INTEGER NOT NULL REFERENCES trades,
    trade_json        TEXT NOT NULL,
    status            TEXT NOT NULL CHECK (status IN ('ok', 'ended', 'failed')),
    reason            TEXT,
    fingerprint       TEXT,
    paid              REAL NOT NULL,
    risk_capital      REAL,
    allocated_capital REAL,
    PRIMARY KEY (run_id, trade_id)
  ) STRICT;
  `,
  `
  ALTER TABLE assets ADD COLUMN profile_json TEXT NOT NULL DEFAULT '{}';
  ALTER TABLE assets ADD COLUMN spot_set_on TEXT;
  ALTER TABLE assets ADD COLUMN dividends_set_on TEXT;
  UPDATE assets SET (spot_set_on, dividends_set_on) = (
    SELECT settings_json ->> 'valuationDate', settings_json ->> 'valuationDate' FROM book WHERE json_valid(settings_json)
  );

  -- Prices as they were traded. They may be at or below zero.
  CREATE TABLE traded_closes (
    asset_id INTEGER NOT NULL REFERENCES assets,
    date     TEXT NOT NULL,
    close    REAL NOT NULL,
    open     REAL,
    PRIMARY KEY (asset_id, date)
  ) STRICT, WITHOUT ROWID;
  INSERT INTO traded_closes (asset_id, date, close) SELECT asset_id, date, close FROM closes;
  DROP TABLE closes;
  ALTER TABLE traded_closes RENAME TO closes;

  -- The currency is empty for the book's own.
  CREATE TABLE currency_curves (
    currency   TEXT NOT NULL,
    date       TEXT NOT NULL,
    curve_json TEXT NOT NULL,
    PRIMARY KEY (currency, date)
  ) STRICT, WITHOUT ROWID;
  INSERT INTO currency_curves SELECT '', date, curve_json FROM curves;
  DROP TABLE curves;
  ALTER TABLE currency_curves RENAME TO curves;

  CREATE TABLE dividends (
    asset_id INTEGER NOT NULL REFERENCES assets,
    ex_date  TEXT NOT NULL,
    amount   REAL NOT NULL CHECK (amount > 0),
    PRIMARY KEY (asset_id, ex_date)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE splits (
    id            INTEGER PRIMARY KEY,
    asset_id      INTEGER NOT NULL REFERENCES assets,
    ex_date       TEXT NOT NULL,
    ratio         REAL NOT NULL CHECK (ratio > 0),
    cause         TEXT NOT NULL,
    restated_from TEXT,
    recorded_at   TEXT NOT NULL,
    undone_at     TEXT
  ) STRICT;
  CREATE UNIQUE INDEX splits_in_force ON splits (asset_id, ex_date) WHERE undone_at IS NULL;

  CREATE TABLE settlement_prices (
    asset_id INTEGER NOT NULL REFERENCES assets,
    date     TEXT NOT NULL,
    session  TEXT NOT NULL CHECK (session IN ('open', 'close')),
    price    REAL NOT NULL,
    PRIMARY KEY (asset_id, date, session)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE deliverables (
    root       TEXT PRIMARY KEY,
    asset_id   INTEGER NOT NULL REFERENCES assets,
    shares     REAL NOT NULL,
    cash       REAL NOT NULL,
    multiplier REAL NOT NULL
  ) STRICT;

  ALTER TABLE trades ADD COLUMN currency TEXT;
  ALTER TABLE trades ADD COLUMN listing_json TEXT;
  ALTER TABLE trades ADD COLUMN exercised_on TEXT;
  `,
  `
  ALTER TABLE trades ADD COLUMN account TEXT;
  ALTER TABLE trades ADD COLUMN fees REAL;
  ALTER TABLE trades ADD COLUMN origin_json TEXT;
  ALTER TABLE trades ADD COLUMN closes INTEGER REFERENCES trades;
  ALTER TABLE hedges ADD COLUMN account TEXT;
  ALTER TABLE hedges ADD COLUMN fees REAL;
  ALTER TABLE hedges ADD COLUMN origin_json TEXT;

  CREATE TABLE imports (
    id           INTEGER PRIMARY KEY,
    at           TEXT NOT NULL,
    source       TEXT NOT NULL,
    undone_at    TEXT,
    summary_json TEXT NOT NULL,
    changes_json TEXT NOT NULL
  ) STRICT;
  `,
]
