// Groups the members of Matrix by topic. A member's topic is the doc comment of the class that declares it.
import { ReflectionGroup } from 'typedoc';
import ts from 'typescript';

/** The topics come in this order of their classes, and those of any other at the star. */
const READING_ORDER =
  'Matrix Fields Coefficients Initialization Views Structure Assignment Rearranging Arithmetic Products CoefficientWise Expressions Reductions Statistics Comparisons Solvers ShortCalls Decompositions MatrixFunctions * Vectors Builders Geometry NearestRotation Output'.split(
    ' ',
  );

/** For the classes whose comment is no title. */
const TITLES = { Matrix: 'Making one', Fields: 'Size and order' };

export function groupByTopic(context) {
  const matrix = context.project.getChildByName(['cofactor', 'Matrix']);
  const placed = matrix.children.map((member) => {
    const owner = context.getSymbolFromReflection(member)?.declarations?.[0]?.parent;
    const name = owner?.name?.text ?? 'Matrix';
    return {
      member,
      title: TITLES[name] ?? ts.getJSDocCommentsAndTags(owner).at(-1)?.comment ?? name,
      place: READING_ORDER.indexOf(READING_ORDER.includes(name) ? name : '*'),
    };
  });
  const groups = new Map();
  for (const { member, title } of placed.sort((a, b) => a.place - b.place)) {
    if (!groups.has(title)) groups.set(title, new ReflectionGroup(title, matrix));
    groups.get(title).children.push(member);
  }
  matrix.groups = [...groups.values()];
}
