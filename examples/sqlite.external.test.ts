import { testStore } from './fixtures/store-tests.ts';
import sqlite from './sqlite.mjs';

testStore(sqlite);
