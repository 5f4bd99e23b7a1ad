// The topics that every entry point has.
import { attach } from '../matrix/matrix.js';
import { Builders } from '../matrix/topics/geometry/builders.js';
import { Geometry } from '../matrix/topics/geometry/methods.js';
import { Vectors } from '../matrix/topics/geometry/vectors.js';
import { Solvers } from '../matrix/topics/solvers/methods.js';
import { Structure } from '../matrix/topics/structure/methods.js';

declare module '../matrix/matrix.js' {
  interface Matrix<S, R, C, O>
    extends
      Structure<S, R, C, O>,
      Solvers<S, R, C, O>,
      Builders<S, R, C, O>,
      Geometry<S, R, C, O>,
      Vectors<S, R, C, O> {}
}

attach(Structure, Solvers, Builders, Geometry, Vectors);
