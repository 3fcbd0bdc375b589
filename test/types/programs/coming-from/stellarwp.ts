import { MiddlewarePipeline, pipe, type Container, type MiddlewareObject, type Next } from 'chainscope';
import { gives } from './gives.js';

const capitalise = (text: string) => text.replace(/\b\w/g, (letter) => letter.toUpperCase());
const trim = (text: string) => text.trim();
const reverse = (text: string) => text.split('').reverse().join('');
const texts = new MiddlewarePipeline<string>();

gives(texts.send(' all pipes ').through(pipe(capitalise, trim)).thenReturn(), 'All Pipes');

let inParts = texts.through(pipe(capitalise), pipe(trim));
inParts = inParts.pipe(pipe(reverse));
inParts = inParts.send('potato  ');
gives(inParts.run(), 'otatoP');

gives(texts.through((text, next) => next(text.replace('all', 'all the')), pipe(capitalise)).process('all pipes'), 'All The Pipes');

class Capitalise implements MiddlewareObject<string> {
  handle(text: string, next: Next<string>) {
    return next(capitalise(text));
  }
}
class Trim {
  execute(text: string, next: Next<string>) {
    return next(trim(text));
  }
}
gives(texts.through([new Capitalise()]).process('pipes'), 'Pipes');
gives(texts.via('execute').through(new Trim()).process(' pipes '), 'pipes');

const bailing = texts.through(pipe(trim), (text, next) => (text === 'stop' ? text : next(text)), pipe(capitalise));
gives([bailing.process('stop '), bailing.process('go ')], ['stop', 'Go']);

gives(texts.send(' pipes').through(Capitalise).run(trim), 'Pipes');

type Exchange = { route: string; status: number };
const events: string[] = [];
class Announce implements MiddlewareObject<Exchange> {
  constructor(private readonly announce: (event: string) => void) {}
  handle(exchange: Exchange, next: Next<Exchange>, event = 'received') {
    if (event === 'received' || exchange.status >= 400) this.announce(`${event} ${exchange.route}`);
    return next(exchange);
  }
}
const container: Container = { get: () => new Announce((event) => events.push(event)) };
const responses = new MiddlewarePipeline<Exchange>().withContainer(container).through(Announce, 'announce:failed');
for (const status of [200, 404]) gives(responses.send({ route: `/${status}`, status }).thenReturn().status, status);
gives(events, ['received /200', 'received /404', 'failed /404']);
