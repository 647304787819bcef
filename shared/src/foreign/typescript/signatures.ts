import ts from "typescript";
import type { JavaScriptSignature } from "../javascript-signature";
import { declaredParameters, declaredRange, declaredResult } from "./declared-signature";
import { erratum } from "./errata";
import { PlainFunction } from "./plain-signature";
import { isImplementation, isPlainJavaScript, nameNodeOf, oneLine, squeezed } from "./syntax-queries";
import { givesData } from "./type-queries";

/** Turns the signatures of one checker into plain data, each once. */
export class SignatureReader {
  private readonly read = new Map<ts.Signature, JavaScriptSignature | undefined>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** Empty if any overload cannot be read, since that one might take the call. */
  overloads(types: readonly ts.Type[], name: string, constructs: boolean): readonly JavaScriptSignature[] {
    const overloads = new Map<string, JavaScriptSignature>();
    for (const type of types) {
      const constructors = constructs ? type.getConstructSignatures() : [];
      for (const signature of constructors.length > 0 ? constructors : type.getCallSignatures()) {
        if (!this.read.has(signature)) this.read.set(signature, this.readSignature(signature, name));
        const overload = this.read.get(signature);
        if (!overload) return [];
        overloads.set(`${overload.path}:${overload.span.start}:${overload.minimum}:${overload.maximum}`, overload);
      }
    }
    return [...overloads.values()];
  }

  private readSignature(signature: ts.Signature, boundName: string): JavaScriptSignature | undefined {
    const { checker } = this;
    const { declaration } = signature;
    // Declarations leave out the parameters of a constructor that is private, and often the whole of an inherited one.
    if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
    if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) return undefined;

    const file = declaration.getSourceFile();
    const nameNode = nameNodeOf(declaration);
    const anchor = nameNode && !ts.isConstructorDeclaration(declaration) ? nameNode : undefined;
    const start = (anchor ?? declaration).getStart(file);
    const name = nameNode ? oneLine(nameNode) : boundName;
    const isConstructor = ts.isConstructorDeclaration(declaration) || ts.isConstructSignatureDeclaration(declaration);
    const written = squeezed(`(${file.text.slice(declaration.parameters.pos, declaration.parameters.end)} )`);
    const place = {
      name,
      text: `${isConstructor ? "new " : ""}${name}${written}${declaration.type && !isConstructor ? `: ${oneLine(declaration.type)}` : ""}`,
      path: file.fileName,
      span: { start, end: anchor?.end ?? start },
      line: file.getLineAndCharacterOfPosition(start).line + 1,
    };

    if (isImplementation(declaration) && isPlainJavaScript(declaration)) {
      const plain = new PlainFunction(checker, declaration);
      const range = plain.range();
      return {
        language: "javascript",
        ...place,
        ...range,
        parameters: plain.parameters(range),
        returned: plain.returned(),
        returnsData: givesData(checker, signature),
        unguarded: plain.unguarded(),
      };
    }
    const parameters = declaredParameters(checker, signature);
    const range = { ...declaredRange(checker, signature), ...erratum(file.fileName, name) };
    return {
      language: "typescript",
      ...place,
      ...range,
      unguarded: range.minimum,
      returnsData: givesData(checker, signature),
      parameters,
      returned: declaredResult(checker, signature),
    };
  }
}
