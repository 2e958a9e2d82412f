// Opens a book as a later Hurdle would, with a migration slow enough to be killed in.
import { BookFile } from '../../src-main/store/book-file.ts'
import { migrations } from '../../src-main/store/migrations.ts'

export const LATER_MIGRATIONS = [
  ...migrations,
  `CREATE TABLE filler AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 300000) SELECT i, randomblob(40) FROM n;
   ALTER TABLE trades ADD COLUMN desk TEXT NOT NULL DEFAULT 'main'`,
]

if (import.meta.main) {
  console.log('opening')
  await BookFile.open(process.argv[2], LATER_MIGRATIONS)
  console.log('migrated')
  setInterval(() => {}, 1000)
}
