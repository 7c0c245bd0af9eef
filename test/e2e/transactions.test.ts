import { err, ok, orElse, withRollback } from "ts-result-zod";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { compile } from "../support/compiler";
import { load } from "../support/load";
import { root } from "../support/project";
import { boom, explode } from "../support/results";
import { fromTools } from "../support/tools";

const { PGlite } = fromTools("@electric-sql/pglite");
const { sql } = fromTools("drizzle-orm");
const { Kysely, PostgresDialect } = fromTools("kysely");

const postgres = new PGlite();
const sqlite = new (await fromTools("sql.js")()).Database();
afterAll(() => postgres.close());

// Kysely's own dialect asks no more of a pool than this.
const query = async (text, values) => ({ command: "", ...(await postgres.query(text, values)) });
const pool = { connect: async () => ({ query, release() {} }) };
const kysely = new Kysely({ dialect: new PostgresDialect({ pool }) });
const drizzle = fromTools("drizzle-orm/pglite").drizzle(postgres);
const drizzleSync = fromTools("drizzle-orm/sql-js").drizzle(sqlite);

const table = "drop table if exists rows; create table rows (n int)";
beforeEach(async () => {
  sqlite.run(table);
  await postgres.exec(table);
});
const inPostgres = async () => (await postgres.query("select n from rows")).rows.map(({ n }) => n);
const insert = (n) => sql`insert into rows values (${n})`;

const drivers = {
  "Drizzle on PGlite": {
    begin: (work) => drizzle.transaction(work),
    savepoint: (tx, work) => tx.transaction(work),
    add: (tx, n, then) => tx.execute(insert(n)).then(then),
    rows: inPostgres,
  },
  "Kysely on PGlite": {
    begin: (work) => kysely.transaction().execute(work),
    // Kysely nests no callbacks, and has savepoints as statements.
    async savepoint(tx, work) {
      const run = (text) => fromTools("kysely").sql.raw(text).execute(tx);
      await run("savepoint inner_one");
      return work(tx).catch(async (thrown) => {
        await run("rollback to savepoint inner_one");
        throw thrown;
      });
    },
    add: (tx, n, then) => tx.insertInto("rows").values({ n }).execute().then(then),
    rows: inPostgres,
  },
  "Drizzle on sql.js, which is sync": {
    begin: (work) => drizzleSync.transaction(work),
    savepoint: (tx, work) => tx.transaction(work),
    add: (tx, n, then) => then(tx.run(insert(n))),
    rows: () => sqlite.exec("select n from rows")[0]?.values.flat() ?? [],
  },
};

describe.each(Object.entries(drivers))("%s", (name, { begin, savepoint, add, rows }) => {
  const run = (then) => withRollback((roll) => begin((tx) => roll(add(tx, 1, () => then(tx)))));
  const failure = err("NO_FUNDS");

  test("without withRollback, a failure commits", async () => {
    await begin((tx) => add(tx, 1, () => failure));
    expect(await rows()).toEqual([1]);
  });

  test("a failure leaves no row, and comes back as sync as the driver is", async () => {
    const given = run(() => failure);
    expect(given instanceof Promise).toBe(!name.includes("sync"));
    expect(await given).toBe(failure);
    expect(await rows()).toEqual([]);
  });

  test("a success commits", async () => {
    expect([await run(() => ok(7)), await rows()]).toEqual([ok(7), [1]]);
  });

  test("a throw passes", async () => {
    await expect(async () => run(explode)).rejects.toBe(boom);
    expect(await rows()).toEqual([]);
  });

  test("the callback form rolls back for an early return, and commits a success", async () => {
    const runWith = (stopsEarly) =>
      withRollback((roll) =>
        begin(
          roll((tx) =>
            add(tx, 1, () => {
              if (stopsEarly) return failure;
              return add(tx, 2, () => ok(7));
            }),
          ),
        ),
      );
    const given = runWith(true);
    expect(given instanceof Promise).toBe(!name.includes("sync"));
    expect([await given, await rows()]).toEqual([failure, []]);
    expect([await runWith(false), await rows()]).toEqual([ok(7), [1, 2]]);
  });

  test("the callback form rolls a savepoint back alone", async () => {
    const inner = (tx) =>
      withRollback((roll) =>
        savepoint(
          tx,
          roll((sp) => add(sp, 2, () => failure)),
        ),
      );
    const given = await withRollback((roll) =>
      begin(roll((tx) => add(tx, 1, () => orElse(inner(tx), ok)))),
    );
    expect([given, await rows()]).toEqual([ok(failure), [1]]);
  });

  test("a savepoint rolls back alone", async () => {
    const inner = (tx) =>
      withRollback((roll) => savepoint(tx, (sp) => roll(add(sp, 2, () => failure))));
    const given = await run((tx) => orElse(inner(tx), ok));
    expect([given, await rows()]).toEqual([ok(failure), [1]]);
  });
});

test("the recipe moves money, or leaves both accounts as they were", async () => {
  await postgres.exec(`create table accounts (id int, cents int);
    insert into accounts values (1, 100), (2, 0)`);
  const { transfer } = await load("docs/recipes.md", "transfer.ts");
  const db = (
    await load("docs/recipes.md", "db.ts", { "db.ts": 'export * from "drizzle-orm/pglite";' })
  ).drizzle({ client: postgres });
  const results = [
    await transfer(db, 1, 2, 60),
    await transfer(db, 1, 2, 60),
    await transfer(db, 1, 3, 10),
  ];
  expect(results).toEqual([ok(), err("NO_FUNDS"), err("NOT_FOUND")]);
  const { rows } = await postgres.query("select cents from accounts order by id");
  expect(rows).toEqual([{ cents: 40 }, { cents: 60 }]);
});

test("the callback form infers each driver's transaction, and the exact result", () => {
  const types = (path) => [`${root}/tools/node_modules/${path}`];
  const source = `
    import type { PgliteDatabase } from "drizzle-orm/pglite";
    import type { SQLJsDatabase } from "drizzle-orm/sql-js";
    import type { Kysely } from "kysely";
    import { err, ok, withRollback } from "ts-result-zod";
    declare const pg: PgliteDatabase, sqlite: SQLJsDatabase, kysely: Kysely<{ rows: { n: number } }>;
    const onDrizzle = withRollback((roll) => pg.transaction(roll(async (tx) => {
      const { rows } = await tx.execute("select 1");
      if (!rows.length) return err("EMPTY");
      return withRollback((inner) => tx.transaction(inner(async (savepoint) =>
        ok((await savepoint.execute("select 1")).rows.length))));
    })));
    const onKysely = withRollback((roll) => kysely.transaction().execute(roll(async (tx) => {
      const row = await tx.selectFrom("rows").select("n").executeTakeFirst();
      return row ? ok(row.n) : err("EMPTY");
    })));
    const onSqlite = withRollback((roll) => sqlite.transaction(roll((tx) => {
      const { length } = tx.all("select 1");
      return length ? ok(length) : err("EMPTY");
    })));`;
  const paths = { "drizzle-orm/*": types("drizzle-orm/*"), kysely: types("kysely/dist/esm") };
  const { errors, hover } = compile({ "a.ts": source }, { paths })["a.ts"];
  expect(errors).toEqual([]);
  const members = (type) => type.split(" | ").sort();
  const result = [
    '{ status: "error"; code: "EMPTY"; message: string; }',
    '{ status: "success"; data: number; }',
  ];
  expect(members(hover("onSqlite"))).toEqual(result);
  for (const name of ["onDrizzle", "onKysely"]) {
    expect(members(/^Promise<(.*)>$/.exec(hover(name))[1])).toEqual(result);
  }
});
