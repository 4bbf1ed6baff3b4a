// Makes the starter engine: node starter.mjs SCRIPT.js ENGINE.wasm replaces the body of every function that the
// commonest first requests never call by a trap. On a trap the page turns to the whole engine.
import { readFileSync, writeFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';

const REQUESTS = [
  { equation: 'y^2 = x^5 - 2x + 3', p: '5', precision: '3' },
  { equation: 'y^2 = x^5 - 2x + 3', p: '7', precision: '1' },
  { equation: 'y^2 = x^5 - 2x + 3', p: '19' },
  { equation: 'y^2 + y = x^3 - x^2', p: '101' },
  { equation: 'y^2 = x^6 + 3*x^2 + 1', p: '10007' },
  { equation: 'y^2 = x^9 + a*x + 1', p: '3^2' },
  { equation: 'y^3 = x^4 + x + 1', p: '7' },
  { equation: 'y² = x³ − x', p: '5^2' },
  { equation: 'y^2 = x^5 + x + 3', p: '65537' },
  { equation: 'y^2 = x^11 + x + 1', p: '3' },
];
const CODE_SECTION = 10;
/** No locals, `unreachable`, `end`. */
const TRAP = Buffer.from([0, 0, 11]);
/** The marks go at the far end of the stack, which these requests never reach. */
const FIRST_MARK = 16;

const [script, file] = process.argv.slice(2);
const module = readFileSync(file);
let place = 8;

function readNumber() {
  let [value, shift, byte] = [0, 0, 128];
  for (; byte & 128; shift += 7) value |= ((byte = module[place++]) & 127) << shift;
  return value;
}

/**
 * LEB128 that reads the same signed and unsigned.
 * @param {number} value
 * @returns {Buffer}
 */
const number = (value) => (value < 64 ? Buffer.of(value) : Buffer.concat([Buffer.of((value & 127) | 128), number(value >> 7)]));

/** @param {Buffer} bytes */
const sized = (bytes) => Buffer.concat([number(bytes.length), bytes]);

function readFunction() {
  const [size, start] = [readNumber(), place];
  for (let groups = readNumber(); groups > 0; groups--, place++) readNumber();
  const parts = { locals: module.subarray(start, place), code: module.subarray(place, start + size) };
  place = start + size;
  return parts;
}

while (module[place++] !== CODE_SECTION) {
  const size = readNumber();
  place += size;
}
const before = module.subarray(0, place);
readNumber();
const functions = Array.from({ length: readNumber() }, readFunction);

/** @param {Buffer[]} bodies */
function withBodies(bodies) {
  const section = Buffer.concat([number(bodies.length), ...bodies.map(sized)]);
  return Buffer.concat([before, sized(section), module.subarray(place)]);
}

/** @param {number} index */
const mark = (index) => Buffer.concat([Buffer.of(0x41), number(FIRST_MARK + index), Buffer.of(0x41, 1, 0x3a, 0, 0)]);
const marking = withBodies(functions.map(({ locals, code }, index) => Buffer.concat([locals, mark(index), code])));

const [scope, replies] = [new EventTarget(), /** @type {string[]} */ ([])];
Object.assign(globalThis, { addEventListener: scope.addEventListener.bind(scope), postMessage: replies.push.bind(replies) });
const { memory } = runInThisContext(`${readFileSync(script, 'utf8')}; wasm_bindgen`).initSync({ module: marking });
// Time flies, so that progress is posted as it is on a slow device.
let clock = 0;
Date.now = () => (clock += 1000);
for (const fields of REQUESTS) {
  const request = { n: '', modulus: '', precision: '', method: '', at: '', unlimited_time: false, ...fields };
  for (const order of [{ Preview: request }, { Compute: { request, cores: 2 } }]) {
    scope.dispatchEvent(new MessageEvent('message', { data: JSON.stringify(order) }));
  }
  if (JSON.parse(replies.at(-1) ?? '{}').Finished?.refused !== false) throw new Error(`no answer to ${request.equation}`);
}
const marks = new Uint8Array(memory.buffer, FIRST_MARK);
writeFileSync(file, withBodies(functions.map(({ locals, code }, index) => (marks[index] ? Buffer.concat([locals, code]) : TRAP))));
