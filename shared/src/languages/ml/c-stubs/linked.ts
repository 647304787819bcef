import type { CDefinition } from "../../../foreign/c/compiled-file";
import { bytecodeSignature, nativeSignature, needsTwoNames, passesArray, type Passing, type Primitive } from "./primitive";
import type { Linking } from "./stubs";
import { BYTECODE, NATIVE } from "./targets";
import { judge, takesArray, type StubVerdict } from "./verdict";

/** An external with its stubs. */
export interface Linked {
  readonly primitive: Primitive;
  /** Undefined where only bytecode is built. */
  readonly native: StubVerdict | undefined;
  readonly bytecode: StubVerdict;
  /** It has one name where the compiler demands two. */
  readonly lacksName: boolean;
  readonly linking: Linking;
  readonly find: (symbol: string) => readonly CDefinition[];
}

export function link(primitive: Primitive, linking: Linking, find: Linked["find"], passing: Passing = primitive): Linked {
  const [native, bytecode] = [nativeSignature(primitive, passing), bytecodeSignature(primitive, passing)];
  const stubs = find(bytecode.symbol);
  const hasOneName = primitive.nativeName === undefined;
  // With no build file, only a stub that is not made for bytecode shows that native code is built.
  const seemsBytecodeOnly = linking.sources === undefined && hasOneName && passesArray(passing) && stubs.every(takesArray);
  const isBytecodeOnly = linking.isBytecodeOnly || seemsBytecodeOnly;
  return {
    primitive,
    native: isBytecodeOnly ? undefined : judge(native, NATIVE, passing, find(native.symbol)),
    bytecode: judge(bytecode, BYTECODE, passing, stubs),
    lacksName: hasOneName && !isBytecodeOnly && needsTwoNames(passing),
    linking,
    find,
  };
}

/** Each call that differs from the other, native code first. */
export function verdictsOf({ primitive, native, bytecode, lacksName }: Linked): readonly [StubVerdict, ...StubVerdict[]] {
  if (!native) return [bytecode];
  return primitive.nativeName || lacksName ? [native, bytecode] : [native];
}
