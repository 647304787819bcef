/** No person writes a source this large; refusing it keeps time and memory bounded. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Parsers and inference recurse once per level, and this many levels fit Node's default stack. */
export const MAX_NESTING = 500;

/** Let-polymorphism can double a shape with each line. One that visits more nodes than this becomes unknown. */
export const MAX_SHAPE_NODES = 4000;

/** Walks over a shape recurse, and may start deep in a nested expression. */
export const MAX_SHAPE_DEPTH = 150;

/** Aliases are expanded one at a time, and a cyclic one would never end. */
export const MAX_ALIAS_EXPANSIONS = 100;

/**
 * Past any offset, indentation or count. V8 stores a field as a boxed float in all objects of a kind once one of them has
 * held `Infinity`, and a single such span would slow every node of every tree.
 */
export const UNBOUNDED = 2 ** 30 - 1;
