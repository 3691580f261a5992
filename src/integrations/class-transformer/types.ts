import * as theirs from 'class-transformer';

/**
 * class-transformer's own `TransformationType`.
 *
 * @group Type helpers
 */
export const TransformationType: typeof theirs.TransformationType = theirs.TransformationType;
/**
 * class-transformer's own `TransformationType`.
 *
 * @group Type helpers
 */
export type TransformationType = theirs.TransformationType;

/**
 * class-transformer's own `ClassConstructor`.
 *
 * @group Type helpers
 */
export type ClassConstructor<T> = theirs.ClassConstructor<T>;

/**
 * class-transformer's own `ClassTransformOptions`.
 *
 * @group Type helpers
 */
export type ClassTransformOptions = theirs.ClassTransformOptions;

/**
 * class-transformer's own `DiscriminatorDescriptor`.
 *
 * @group Type helpers
 */
export type DiscriminatorDescriptor = theirs.DiscriminatorDescriptor;

/**
 * class-transformer's own `ExcludeOptions`.
 *
 * @group Type helpers
 */
export type ExcludeOptions = theirs.ExcludeOptions;

/**
 * class-transformer's own `ExposeOptions`.
 *
 * @group Type helpers
 */
export type ExposeOptions = theirs.ExposeOptions;

/**
 * class-transformer's own `TargetMap`.
 *
 * @group Type helpers
 */
export type TargetMap = theirs.TargetMap;

/**
 * class-transformer's own `TransformFnParams`.
 *
 * @group Type helpers
 */
export type TransformFnParams = theirs.TransformFnParams;

/**
 * class-transformer's own `TransformOptions`.
 *
 * @group Type helpers
 */
export type TransformOptions = theirs.TransformOptions;

/**
 * class-transformer's own `TypeHelpOptions`.
 *
 * @group Type helpers
 */
export type TypeHelpOptions = theirs.TypeHelpOptions;

/**
 * class-transformer's own `TypeOptions`.
 *
 * @group Type helpers
 */
export type TypeOptions = theirs.TypeOptions;
