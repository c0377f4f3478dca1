import { testStore } from './fixtures/store-tests.ts';
import indexeddb from './indexeddb.mjs';

testStore(indexeddb);
