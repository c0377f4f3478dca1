export interface NodeOptions {
  /** A node splits on reaching this many keys: 4 to 32, the default. Small ones make deep maps. */
  nodeSize?: number | undefined;
}

const least = 4;
const most = 32;

export function nodeSizeOf(options: NodeOptions | undefined): number {
  const nodeSize = options?.nodeSize ?? most;
  if (Number.isInteger(nodeSize) && nodeSize >= least && nodeSize <= most) return nodeSize;
  throw new RangeError(`nodeSize is ${nodeSize}; give a whole number from ${least} to ${most}`);
}
