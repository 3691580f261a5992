import { Compiler } from '../../src/features/optimizer/compile/compiler.js';
import { pacing } from './pacing.js';

Object.assign(pacing, { isOn: false, busy: 0 });

// The scanner drafts only classes that were read before, and most tests read theirs once. So each gets its code first.
const { builderOf } = Compiler.prototype;
if (!('isEager' in builderOf)) {
  const eager: typeof builderOf = function (this: Compiler, reader) {
    try {
      reader.offer?.(reader.plan);
    } catch {
      // The codecs report a faulty model when they come to it.
    }
    return builderOf.call(this, reader);
  };
  Compiler.prototype.builderOf = Object.assign(eager, { isEager: true });
}
