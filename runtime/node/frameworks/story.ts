import type { RequestRun } from '../../tracing/scope.js';
import type { Step } from './step.js';

interface Trouble {
  readonly thrown: unknown;
  /** None, if the framework raised it. */
  readonly thrower: Step | undefined;
  /** Who had answered before it. A step that catches it may let that answer stand. */
  readonly earlierAnswerer: Step | undefined;
  /** It went no further than a step, which may not be known to have caught it. */
  isOver?: true;
  catcher?: Step | undefined;
}

/** Who answered a request, who threw and who caught it. */
export class Story {
  answerer: Step | undefined;
  /** The step that let the request end with no answer, and how. */
  lapse: { step: Step; how: string } | undefined;
  private trouble: Trouble | undefined;

  /** Whether `thrown` is on its way already, and is only being passed along. */
  isPending(thrown: unknown): boolean {
    const { trouble } = this;
    return trouble !== undefined && !trouble.isOver && trouble.thrown === thrown;
  }

  threw(thrower: Step | undefined, thrown: unknown): void {
    const earlierAnswerer = this.answerer ?? this.trouble?.earlierAnswerer;
    if (!this.isPending(thrown)) this.trouble = { thrown, thrower, earlierAnswerer };
    this.answerer = undefined;
  }

  caught(catcher: Step | undefined): void {
    if (!this.trouble || this.trouble.isOver) return;
    this.trouble.isOver = true;
    this.trouble.catcher = catcher;
    this.answerer ??= this.trouble.earlierAnswerer;
  }

  /** What to say of a request whose client left while it waited for `holder`, or for no step. */
  tellUnanswered(holder: Step | undefined): RequestRun['answer'] {
    if (holder) return { stoppedBy: holder.span, reason: `${holder.quoted} ${leftUndone(holder)}` };
    const thrower = this.trouble?.isOver ? undefined : this.trouble?.thrower;
    return (
      thrower && {
        stoppedBy: thrower.span,
        reason: `${thrower.quoted} threw, and nothing answered`,
      }
    );
  }

  /** What the request's span is to say of its answer. */
  tell(): RequestRun['answer'] {
    const { answerer, trouble, lapse } = this;
    const answered = `${answerer?.quoted ?? 'no step'} answered`;
    if (!trouble) {
      if (answerer || !lapse) return { stoppedBy: answerer?.span, reason: answered };
      return { stoppedBy: lapse.step.span, reason: `${lapse.step.quoted} ${lapse.how}` };
    }
    const { thrower, thrown } = trouble;
    const catcher = trouble.catcher ?? (answerer?.handlesError ? answerer : undefined);
    let rest = answerer || trouble.isOver ? `and ${answered}` : 'and no step caught it';
    if (catcher) {
      rest =
        catcher === answerer
          ? `and ${catcher.quoted} caught it and answered`
          : `${catcher.quoted} caught it, and ${answered}`;
    }
    return {
      stoppedBy: (answerer ?? catcher ?? thrower)?.span,
      reason: `${thrower?.quoted ?? 'the framework'} threw, ${rest}`,
      ...(!thrower && { thrown }),
    };
  }
}

function leftUndone({ hasPassedOn, nextName }: Step): string {
  if (hasPassedOn) return 'had not finished';
  return nextName ? `had neither called \`${nextName}\` nor answered` : 'had not answered';
}
