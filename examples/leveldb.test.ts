import { testStore } from './fixtures/store-tests.ts';
import leveldb from './leveldb.mjs';

testStore(leveldb);
