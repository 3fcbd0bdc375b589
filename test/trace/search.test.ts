import { expect, test } from 'vitest';
import { compare, groupName, Search, stepLabel, stepStatistics } from '../../trace/index.js';
import { request, runs, threw } from './requests.js';
import { header, linesOf, read } from './traces.js';

const order = { id: 1015, host: 'localhost:40412', items: [{ sku: 'Green "Tea"' }] };
const cause = { name: 'Error', message: 'refused', code: 'ECONNREFUSED' };
const trace = runs(
  request(
    422,
    [['checkout', { label: 'for Ada' }, [], 'run', { input: order }]],
    {},
    'POST /orders',
  ),
  request(404, [['load', threw('fetch failed', { cause })]]),
);

test.each([
  ['/orders/7', ['path GET /orders/7']],
  ['404', ['status 404']],
  ['ADA', ['label for Ada']],
  ['1015', ['value id: 1015']],
  ['"tea"', ['value sku: Green "Tea"']],
  ['econnrefused', ['error ECONNREFUSED']],
  ['post checkout', ['path POST /orders', 'name checkout']],
  ['post load', []],
  ['101', []],
  ['sku', []],
])('the filter %j matches %j', (text, expected) => {
  const search = new Search(text);
  const matches = trace.roots.flatMap((root) => search.matchesIn(trace, root) ?? []);
  expect(matches.map(({ field, text }) => `${field} ${text}`)).toEqual(expected);
});

test.each([
  ['/orders/42/items/7', '/orders/:id/items/:id'],
  ['/users/3f2b8c1e-9d4a-4c6b-8f21-0a1b2c3d4e5f', '/users/:id'],
  ['/posts/507f1f77bcf86cd799439011/likes', '/posts/:id/likes'],
  ['/charges/ch_3MmlLrLkdIwHu7ix', '/charges/:id'],
  ['/orders/A-17.json', '/orders/:id.json'],
  ['/v2/oauth2/sha256/base64', '/v2/oauth2/sha256/base64'],
])('with no route, %s is counted as %s', (path, group) => {
  expect(groupName(runs(request(200, [], {}, `GET ${path}`)), 0)).toBe(`GET ${group}`);
});

test('requests are counted and compared by their route', () => {
  const of = (...names) =>
    read(
      linesOf(
        header(),
        ...names.flatMap((name, id) => [
          { start: id, kind: 'request', name: `GET /users/${name}`, ns: id },
          { note: id, route: '/users/:name' },
          { end: id, ns: id },
        ]),
      ),
    );
  expect(stepStatistics(of('ada', 'bob'))).toMatchObject([{ name: 'GET /users/:name', calls: 2 }]);
  expect(compare({ trace: of('ada') }, { trace: of('eve') })).toMatchObject([{ isChanged: false }]);
});

test('steps of one name say where each is, and are paired by place, or else in order', () => {
  const at = (...lines) =>
    read(
      linesOf(
        header(),
        { start: 0, kind: 'pipeline', name: 'http', ns: 0 },
        ...lines.flatMap((line, place) => [
          { location: line, file: '/app/routes.js', line, column: 1 },
          { start: place + 1, parent: 0, kind: 'stage', name: 'destination', loc: line, ns: 0 },
        ]),
      ),
    );
  expect(stepStatistics(at(3, 9, 3)).map((step) => `${stepLabel(step)} ${step.calls}`)).toEqual([
    'http 1',
    'http › destination (routes.js:3) 2',
    'http › destination (routes.js:9) 1',
  ]);
  const pairs = compare({ trace: at(3, 9, 20) }, { trace: at(9, 4) }).slice(1);
  expect(pairs.map(({ before, after }) => [before?.location?.line, after?.location?.line])).toEqual(
    [
      [9, 9],
      [20, undefined],
      [3, 4],
    ],
  );
});
