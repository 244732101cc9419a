// Cuts curves into straight edges: where two cross, finely where they touch or run together, and hardly at all elsewhere.
// A stretch of curve lies in the hull of its control points, and so does its chord. While nothing else enters that hull,
// the chord divides the plane just as the curve does. So the work follows the crossings, and not the curves' length.
import { cross, subtract } from "../outline/point";
import { create } from "./arena";
import { BoxTree } from "./boxes";
import { Curve, findCrossing } from "./curve";
import { Budget, Edge, newEdge, Vertex, Vertices } from "./graph";
import { List } from "./list";
import { areApart, isLarger, newStretch, Stretch } from "./stretch";

/** Curves that meet at a smaller angle, about 8°, would have to be halved many times even from their crossing. */
const LEAST_STEEPNESS: f64 = 0.02;
/** Cuts at crossings can make a tree as deep as they are many. From here on, stretches are only halved. */
const MOST_DEPTH: u8 = 32;
/** In steps. A crossing nearer than this to an end is left to the snapping. */
const LEAST_PART: f64 = 1e-3;

// @inline
function isWithin(stretch: Stretch, step: f64): bool {
  return step > stretch.first + LEAST_PART && step < stretch.last - LEAST_PART;
}

/** The curve's parameter, at a share of the stretch. */
// @inline
function parameterOf(stretch: Stretch, share: f64): f64 {
  return (stretch.first + (stretch.last - stretch.first) * min(max(share, 0), 1)) / stretch.curve.steps;
}

@unmanaged
class Divider {
  vertices: Vertices;
  budget: Budget;

  private cut(whole: Stretch, step: f64, vertex: Vertex): void {
    this.budget.addEdge();
    whole.firstPart = newStretch(whole.curve, whole.first, step, whole.start, vertex, whole.depth + 1);
    whole.secondPart = newStretch(whole.curve, step, whole.last, vertex, whole.end, whole.depth + 1);
    whole.isCut = true;
  }

  /** At a whole step, so that a curve that comes twice is cut at the same points. */
  private halve(stretch: Stretch): void {
    const step = nearest((stretch.first + stretch.last) / 2);
    this.cut(stretch, step, this.vertices.at(stretch.curve.pointAt(step / stretch.curve.steps)));
  }

  /** Cuts both where they cross at a fair angle, if they do. A line is left whole, and later bent through the vertex. */
  private cutAtCrossing(a: Stretch, b: Stretch): bool {
    const isCurve = !b.curve.isLine;
    if (a.isStep || (isCurve && b.isStep) || max(a.depth, b.depth) >= MOST_DEPTH) return false;
    const gap = subtract(b.start.at, a.start.at);
    const turn = cross(a.chord, b.chord);
    const onA = parameterOf(a, cross(gap, b.chord) / turn);
    const onB = parameterOf(b, cross(gap, a.chord) / turn);
    const crossing = findCrossing(a.curve, onA, b.curve, onB, min(a.start.grain, a.end.grain) / 16);
    const stepOfA = crossing.first * a.curve.steps;
    const stepOfB = crossing.second * b.curve.steps;
    if (!(crossing.isExact && crossing.steepness >= LEAST_STEEPNESS && isWithin(a, stepOfA))) return false;
    if (!(isCurve ? isWithin(b, stepOfB) : stepOfB > 0 && stepOfB < 1)) return false;
    const vertex = this.vertices.at(a.curve.pointAt(crossing.first));
    this.cut(a, stepOfA, vertex);
    if (isCurve) this.cut(b, stepOfB, vertex);
    return true;
  }

  /** Cuts both until their parts are apart, or are single steps. Only `b` may be a line. */
  separate(a: Stretch, b: Stretch): void {
    this.budget.addComparison();
    if ((a.isFinished && b.isFinished) || areApart(a, b)) return;
    if (!a.isCut && !b.isCut && !this.cutAtCrossing(a, b)) this.halve(isLarger(a, b) ? a : b);
    const whole = a.isCut && (!b.isCut || isLarger(a, b)) ? a : b;
    if (whole === a) {
      this.separate(a.firstPart, b);
      this.separate(a.secondPart, b);
    } else {
      this.separate(a, b.firstPart);
      this.separate(a, b.secondPart);
    }
    whole.isFinished = whole.firstPart.isFinished && whole.secondPart.isFinished;
  }

  separateFromItself(stretch: Stretch): void {
    if (stretch.isStep || stretch.runsOneWay) return;
    this.halve(stretch);
    this.separateFromItself(stretch.firstPart);
    this.separateFromItself(stretch.secondPart);
    this.separate(stretch.firstPart, stretch.secondPart);
  }

  /** From the curves in `tree`, but for those that come later and so will ask for themselves. */
  separateFromOthers(roots: List<Stretch>, own: i32, tree: BoxTree): void {
    const root = roots.at(own);
    const near = tree.search(root.least, root.most);
    for (let i = 0; i < near.length; i++) {
      if (root.isStep || near.at(i) < own) this.separate(roots.at(near.at(i)), root);
    }
  }
}

function addEdges(edges: List<Edge>, stretch: Stretch): void {
  if (stretch.isCut) {
    addEdges(edges, stretch.firstPart);
    addEdges(edges, stretch.secondPart);
  } else if (stretch.start !== stretch.end) {
    const curve = stretch.curve;
    const from = stretch.first / curve.steps;
    const edge = newEdge(stretch.start, stretch.end, curve, from, stretch.last / curve.steps, curve.passes);
    // A longer stretch was left whole because it is apart from all the others.
    edge.isChecked = !stretch.isStep;
    if (stretch.isStep) {
      edge.slack = 2 * curve.sag;
      stretch.start.isBusy = stretch.end.isBusy = true;
    }
    edges.push(edge);
  }
}

export function divide(curves: List<Curve>, vertices: Vertices, tree: BoxTree): List<Edge> {
  const divider = create<Divider>();
  divider.vertices = vertices;
  divider.budget = create<Budget>();
  const roots = create<List<Stretch>>();
  let bent = 0;
  tree.reset(curves.length);
  for (let i = 0; i < curves.length; i++) {
    const curve = curves.at(i);
    const root = newStretch(curve, 0, curve.steps, vertices.at(curve.start), vertices.at(curve.end), 0);
    if (curve.isLine && root.start === root.end) continue;
    divider.budget.addEdge();
    if (!root.isStep) {
      divider.separateFromItself(root);
      tree.add(root.least, root.most, roots.length);
      bent++;
    }
    roots.push(root);
  }
  if (bent > 0) {
    tree.finish();
    for (let i = 0; i < bent; i++) divider.separateFromOthers(roots, tree.ownerAt(i), tree);
    for (let i = 0; i < roots.length; i++) if (roots.at(i).isStep) divider.separateFromOthers(roots, i, tree);
  }
  const edges = create<List<Edge>>();
  for (let i = 0; i < roots.length; i++) addEdges(edges, roots.at(i));
  return edges;
}
