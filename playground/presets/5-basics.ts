// Matrices and views
import { Matrix3d, Vector3d } from 'cofactor';

// prettier-ignore
const m = new Matrix3d().comma(5, 3, 1,
                               2, 7, 8,
                               9, 4, 6);
m.topLeftCorner(2, 2).setIdentity(); // views write through
show(m, 'm');

// Change b to b.head(2), and the compiler objects as you type.
const b = new Vector3d(4, 26, 35);
show(m.solve(b), 'x, where m·x = b');
show(m.determinant(), 'det m');
