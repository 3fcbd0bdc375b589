import { InterruptibleProcessor, Pipeline, PipelineBuilder, type StageObject } from 'chainscope';
import { failureOf, gives } from './gives.js';

gives(new Pipeline<number>().pipe((count) => count * 10).process(10), 100);

class Double implements StageObject<number> {
  handle(count: number) {
    return count * 2;
  }
}
class Increment implements StageObject<number> {
  handle(count: number) {
    return count + 1;
  }
}
gives(new Pipeline().pipe(new Double()).pipe(new Increment()).process(10), 21);

const callApi = new Pipeline().pipe((request: { url: string }) => `{"deleted":"${request.url}"}`).pipe((text): { deleted: string } => JSON.parse(text));
const deletePost = new Pipeline()
  .pipe((command: { id: number }) => ({ url: `/posts/${command.id}` }))
  .pipe(callApi)
  .pipe(({ deleted }) => deleted);
gives(deletePost.process({ id: 7 }), '/posts/7');

const builder = new PipelineBuilder<number>().add(new Double()).add(new Double()).add(new Increment());
gives(builder.build().process(3), 13);
gives(builder.build(new InterruptibleProcessor((count: number) => count < 10)).process(3), 12);

const broken = new Pipeline().pipe(() => {
  throw new Error('logic');
});
gives(await failureOf(() => broken.process(1)), 'logic');
