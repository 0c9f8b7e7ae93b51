import type { Infer, InferJson } from 'xjson-ts';

export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the type is exactly T. It tells `any` from `unknown`. */
export declare function typeOf<Actual>(...value: [] | [Actual]): {
  is<Wanted>(...mismatch: Same<Actual, Wanted> extends true ? [] : [actual: Actual, isNot: Wanted]): void;
};

export declare function data<C>(object: C): ReturnType<typeof typeOf<Infer<C>>>;
export declare function json<C>(object: C): ReturnType<typeof typeOf<InferJson<C>>>;
