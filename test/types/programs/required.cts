import chainscope = require('chainscope');
import links = require('chainscope/links');

export const length: number = chainscope.pipe((text: string) => text.length).process('');
export const io: links.IO = new links.IO();
// @ts-expect-error the declarations are there, so this is no `any`
chainscope.pipe((text: string) => text.length).process(1);
