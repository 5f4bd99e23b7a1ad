// A TypeDoc plugin: each member of Matrix goes in the group that the doc comment of its own class names, and each page of the
// manual takes its heading as its title.
import { Comment, CommentTag, Converter, ReflectionKind } from 'typedoc';
import ts from 'typescript';

function topicOf(symbol) {
  const owner = symbol?.declarations?.[0]?.parent;
  if (!owner || !ts.isClassDeclaration(owner)) return undefined;
  if (owner.name.text === 'Matrix') return 'Making one';
  return owner.name.text === 'Fields' ? 'Size and order' : ts.getJSDocCommentsAndTags(owner).at(-1)?.comment;
}

/** The groups come in this order of their classes, and those of any other after them. */
const READING_ORDER =
  'Matrix Fields Coefficients Initialization Views Structure Assignment Rearranging Arithmetic Products CoefficientWise Expressions Reductions Statistics Comparisons Solvers ShortCalls Decompositions MatrixFunctions Vectors Builders Geometry NearestRotation Output'.split(
    ' ',
  );

function placeOf(symbol) {
  const place = READING_ORDER.indexOf(symbol?.declarations?.[0]?.parent?.name?.text);
  return place < 0 ? READING_ORDER.length : place;
}

export function load({ converter }) {
  const topics = new Set(['Constructors', 'Making one']);
  converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    (context) => {
      const matrix = context.project
        .getReflectionsByKind(ReflectionKind.Class)
        .find(({ name }) => name === 'Matrix');
      const place = (member) => placeOf(context.getSymbolFromReflection(member));
      for (const member of matrix.children.toSorted((a, b) => place(a) - place(b))) {
        const topic = topicOf(context.getSymbolFromReflection(member));
        if (!topic) continue;
        topics.add(topic);
        const holder = member.comment ? member : (member.signatures?.[0] ?? member.getSignature ?? member);
        (holder.comment ??= new Comment()).blockTags.push(
          new CommentTag('@group', [{ kind: 'text', text: topic }]),
        );
        for (const part of [member, ...(member.signatures ?? []), member.getSignature, member.setSignature])
          if (part) part.inheritedFrom = undefined;
      }
      for (const page of context.project.documents)
        page.name = /^# (.*)/.exec(page.content[0].text)?.[1] ?? page.name;
    },
    1000,
  );
  converter.on(
    Converter.EVENT_RESOLVE_END,
    ({ project }) => {
      const order = [...topics];
      const matrix = project.getReflectionsByKind(ReflectionKind.Class).find(({ name }) => name === 'Matrix');
      matrix.groups.sort((a, b) => order.indexOf(a.title) - order.indexOf(b.title));
    },
    -1000,
  );
}
