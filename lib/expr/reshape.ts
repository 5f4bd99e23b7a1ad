// Expressions of two axes, seen another way. Since every operation works in place, only the leaves need change.
import { transposeOf, type Strided } from '../storage/strided.js';
import { fold, makeNode, planeNode, type Node } from './graph.js';

/** Whether every value under `root` comes from a plane or a constant, and none from its position in a walk. */
export function isPlanar(root: Node): boolean {
  return fold<boolean>(root, (node, inputs) => !node.start && !node.layout && !inputs.includes(false));
}

/** The like of `node` on other `inputs` or, if it is a leaf, on the plane that `view` makes of its own. */
export function rebuilt(node: Node, inputs: Node[], view: (a: Strided) => Strided, plane = node.plane): Node {
  if (plane) return planeNode(node.scalar, (op) => view(plane(op)), node.name as 'stored' | 'computed');
  if (inputs.length === 0) return node;
  const like = makeNode(node.scalar, node.name, inputs, node.step, node.throws);
  like.approximate = node.approximate;
  return like;
}

/** Each node's transpose and back, without which `e = e.add(e.transpose())` would double the graph each time. */
const transposes = /* @__PURE__ */ new WeakMap<Node, Node>();

/** The transpose of a planar `root`. */
export function transposed(root: Node): Node {
  return fold<Node>(root, (node, inputs) => {
    if (!transposes.has(node)) {
      const twin = rebuilt(node, inputs, transposeOf);
      transposes.set(node, twin).set(twin, node);
    }
    return transposes.get(node)!;
  });
}
