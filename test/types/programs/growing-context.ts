import { AsyncMiddlewarePipeline, fromKoa, MiddlewarePipeline, named, pipe, type Middleware, type MiddlewareObject, type Next, type StageObject } from 'chainscope';
import { typeOf } from './expect.js';

export type Context = { token: string; path: string };
export type User = { id: number };
type SignedIn = Context & { user: User };
type Answer = Promise<string>;

declare function authenticate(context: Context, next: Next<SignedIn, Answer>): Answer;
declare function findTeam(context: SignedIn, next: Next<SignedIn & { team: string }, Answer>): Answer;
declare function connect(context: Context, next: Next<Context & { db: number }, Answer>): Answer;
declare function adminsOnly(context: SignedIn, next: Next<SignedIn, Answer>): Answer;
declare function log(context: Context, next: Next<Context, Answer>): Answer;
declare function anyUser<Given extends { token: string }, Out>(context: Given, next: Next<Given & { user: User }, Out>): Out;

class Authenticate implements MiddlewareObject<Context, Answer, SignedIn> {
  handle(context: Context, next: Next<SignedIn, Answer>) {
    return authenticate(context, next);
  }
}

export class App extends AsyncMiddlewarePipeline<Context, string> {
  own() {
    return 1;
  }
  guarded() {
    return this.extend(authenticate).pipe(adminsOnly);
  }
}
const base = new App();
const context = { token: '', path: '' };

export const app = base.extend(authenticate).pipe(log).extend(connect).extend(findTeam).pipe(adminsOnly, log);
typeOf(app.process(context, ({ user, team, db }) => `${user.id}${team}${db}`)).is<Answer>();
void app.send(context).via('handle').run(({ team }) => team);
void base.guarded().process(context, ({ user }) => `${user.id}`);
app.pipe((given, next) => next({ ...given, user: { id: given.db } })).own();
app.pipe(app, base);
export const asBase: AsyncMiddlewarePipeline<Context, string> = base.pipe(app);
typeOf(base.pipe(log)).is<App>();
typeOf(app.through(log)).is<App>();

// Every form of middleware can add.
base.extend(Authenticate).pipe(adminsOnly);
base.extend(new Authenticate()).pipe(adminsOnly);
base.extend(named('authenticate', authenticate)).pipe(adminsOnly);
base.extend(anyUser).pipe(adminsOnly);
base.extend(base.guarded()).pipe(adminsOnly);
base.extend(pipe(async (given: Context) => ({ ...given, user: { id: 1 } }))).pipe(adminsOnly);
base.extend<SignedIn>('authenticate').pipe(adminsOnly);
base.extend<SignedIn>((given, next) => next({ ...given, user: { id: 1 } })).pipe(adminsOnly);
base.extend((given, next: Next<SignedIn, Answer>) => next(Object.assign(given, { user: { id: 1 } }))).pipe(adminsOnly);

export function userOf<Given>(add: (given: Given, next: Next<Given & { user: User }, number>) => number, given: Given): number {
  return new MiddlewarePipeline<Given, number>().extend(add).process(given, ({ user }) => user.id);
}

// @ts-expect-error the user comes too late
base.pipe(adminsOnly).extend(authenticate);
// @ts-expect-error a team needs a user
base.extend(connect).extend(findTeam);
// @ts-expect-error nothing added a user
void base.extend(connect).process(context, (given) => `${given.user}`);
// @ts-expect-error `through` starts again
app.through().pipe(adminsOnly);
// @ts-expect-error promised, and not added
base.extend<SignedIn>((given, next) => next(given));
// @ts-expect-error next takes the payload
app.pipe((_given, next) => next(1));

declare function timing(context: { path: string }, next: () => Promise<unknown>): Promise<void>;
export const adapted: Middleware<Context, Answer> = fromKoa(timing);
base.pipe(named('timing', fromKoa(timing)), fromKoa((given, next) => (typeOf(given).is<Context>(), next())));
app.pipe(fromKoa(({ user }, next) => user.id && next()));
base.extend(fromKoa(timing)).pipe(log).pipe(({ path }) => path);
base.extend<SignedIn>(fromKoa(timing)).pipe(adminsOnly);
// @ts-expect-error it needs another context
base.pipe(fromKoa((_given: { state: object }, next) => next()));
// @ts-expect-error it is asynchronous
new MiddlewarePipeline<Context, string>().pipe(fromKoa(timing));

export class Count implements StageObject<string, number> {
  handle(text: string) {
    return text.length;
  }
}
export class Miscount implements StageObject<number, string> {
  // @ts-expect-error it takes a number
  handle(text: string) {
    return text;
  }
}
