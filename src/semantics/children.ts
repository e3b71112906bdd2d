import type { TreeNode } from "./tree.js";

const none: readonly TreeNode[] = [];

/** A node's children, in the order they are evaluated. */
export function childrenOf(node: TreeNode): readonly TreeNode[] {
  switch (node.kind) {
    case "literal":
    case "variable":
    case "function":
    case "enumerator":
    case "sizeof":
    case "alignof":
    case "offsetof":
    case "label":
    case "goto":
    case "break":
    case "continue":
    case "recordDefinition":
    case "typedefDefinition":
      return none;
    case "member":
      return [node.object];
    case "dereference":
      return [node.pointer];
    case "index":
      return [node.pointer, node.index];
    case "addressOf":
    case "decay":
    case "conversion":
    case "unary":
    case "increment":
      return [node.operand];
    case "arithmetic":
    case "comparison":
    case "logical":
    case "comma":
    case "assignment":
      return [node.left, node.right];
    case "if":
      return node.otherwise ? [node.condition, node.then, node.otherwise] : [node.condition, node.then];
    case "conditional":
      return present(node.condition, node.then, node.otherwise);
    case "call":
      return [node.callee, ...node.arguments];
    case "compoundLiteral":
    case "variableDefinition":
      return present(node.initializer);
    case "initializerList":
      return node.elements.map((element) => element.value);
    case "statementExpression":
    case "functionDefinition":
      return [node.body];
    case "new":
      return present(...node.placement, node.initializer);
    case "opaque":
      return node.body ? [...node.operands, node.body] : node.operands;
    case "opaqueStatement":
      return node.operands;
    case "block":
      return node.statements;
    case "expressionStatement":
      return [node.expression];
    case "loop":
      return node.testsFirst ? present(node.condition, node.body, node.step) : present(node.body, node.condition);
    case "switch":
      return [node.condition, node.body];
    case "case":
      return present(node.match, node.upTo);
    case "return":
      return present(node.result);
    case "try":
      return [node.body, ...node.handlers];
    case "enumDefinition":
      return node.declaration.enumerators.flatMap((enumerator) => enumerator.initializer ?? []);
    case "staticAssertion":
      return [node.condition];
  }
}

function present(...nodes: (TreeNode | undefined)[]): TreeNode[] {
  return nodes.filter((node) => node !== undefined);
}

/** Sets the parent of every node below `root`, and appends them all to `nodes`, parents first. */
export function linkTree(root: TreeNode, nodes: TreeNode[] = []): TreeNode[] {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index]!;
      child.parent = node;
      pending.push(child);
    }
  }
  return nodes;
}
