//! What the visitor is told of each way to cut a set.

use crate::solutions::class::Reason;

const WEIL: &str = "Weil, Numbers of solutions of equations in finite fields";
const LIDL_NIEDERREITER: &str = "Lidl and Niederreiter, Finite Fields, chapter 6";
const COX_LITTLE_OSHEA: &str = "Cox, Little and O'Shea, Ideals, Varieties, and Algorithms";
const SERRE: &str = "Serre, Zeta and L functions";

pub const SUBSTITUTION: Reason = Reason {
    title: "Solving for a variable",
    text: "One equation gives a variable in terms of the others. Putting that value in the rest changes no count.",
    source: COX_LITTLE_OSHEA,
};

pub const P_TH_POWERS: Reason = Reason {
    title: "Taking p-th roots",
    text: "A variable occurs only through its p-th power. That power takes each value exactly once, so it can serve as the variable.",
    source: LIDL_NIEDERREITER,
};

pub const PRODUCT: Reason = Reason {
    title: "A product",
    text: "The equations fall into groups with no variable in common. The counts of the groups multiply, and so do the eigenvalues of Frobenius.",
    source: SERRE,
};

pub const CONE: Reason = Reason {
    title: "A cone",
    text: "The set is a union of lines through one point. Its count follows from that of its base, which has one dimension less.",
    source: SERRE,
};

pub const FINITE: Reason = Reason {
    title: "Finitely many points",
    text: "A Gröbner basis shows that there are finitely many solutions over all extensions together. A set of d conjugate ones has the zeta function 1/(1 - T^d).",
    source: COX_LITTLE_OSHEA,
};

pub const COMPONENTS: Reason = Reason {
    title: "Components",
    text: "An equation factors, so the set is a union. Each part is counted, and what two parts share is taken off once.",
    source: SERRE,
};

pub const CONJUGATES: Reason = Reason {
    title: "Conjugate components",
    text: "The equation factors only over an extension, of degree m. Away from where they meet, the components together have the zeta function Z(T^m) of one of them.",
    source: SERRE,
};

pub const QUADRIC: Reason = Reason {
    title: "A quadric",
    text: "The number of points of a quadric depends only on its rank and, if that is even, on whether a discriminant is a square. In characteristic 2 the Arf invariant takes its place.",
    source: LIDL_NIEDERREITER,
};

pub const QUADRIC_FAMILY: Reason = Reason {
    title: "A family of quadrics",
    text: "For each value of one variable, the equation is a conic or a quadric in the others. Their discriminants make a double cover of the line, and finitely many fibres are special.",
    source: LIDL_NIEDERREITER,
};

pub const PENCIL: Reason = Reason {
    title: "A pencil of quadrics",
    text: "A point of both quadrics lies on all q + 1 quadrics of their pencil, and any other point on exactly one. So counting each member of the pencil counts the intersection.",
    source: "Weil, Footnote to a recent paper",
};

pub const CONICS: Reason = Reason {
    title: "A fibration in conics",
    text: "Above each value of the other variables lies a conic. Its count is known from its discriminants, which give sets of lower dimension.",
    source: LIDL_NIEDERREITER,
};

pub const LINEAR: Reason = Reason {
    title: "A linear variable",
    text: "An equation reads a·v + b = 0. Where a is not zero it has one solution v. Where a and b both vanish, every v is a solution.",
    source: SERRE,
};

pub const DIAGONAL: Reason = Reason {
    title: "A diagonal equation",
    text: "Each term has its own variable, so the count is a sum of Jacobi sums.",
    source: WEIL,
};

pub const PROJECTION: Reason = Reason {
    title: "A plane model",
    text: "Eliminating all variables but two projects the curve to the plane. The Gröbner basis also inverts the projection, except above finitely many values, whose fibres are counted apart.",
    source: COX_LITTLE_OSHEA,
};

pub const CLOSURE: Reason = Reason {
    title: "The projective closure",
    text: "The solutions are the points of the projective closure, less those at infinity.",
    source: SERRE,
};

pub const CHARTS: Reason = Reason {
    title: "Affine charts",
    text: "A projective set is the affine part on which one coordinate is 1, and the smaller projective part on which it is 0.",
    source: SERRE,
};

pub const SINGULAR_POINT: Reason = Reason {
    title: "Projecting from a singular point",
    text: "The hypersurface has a point whose multiplicity is at most one below its degree. In coordinates centred there, the equation has a low degree in some variables.",
    source: COX_LITTLE_OSHEA,
};

pub const DOUBLE_POINTS: Reason = Reason {
    title: "Rational double points",
    text: "Blowing up shows that every singular point is a rational double point. Each exceptional curve lowers the Betti number of a smooth surface by one, so the degree of the zeta function is known, and finitely many counts fix it.",
    source: "Artin, On isolated rational singularities of surfaces",
};

pub const SCALING: Reason = Reason {
    title: "A weighted cone",
    text: "Scaling each variable by a suitable power of one number keeps the equations. So one variable can be put equal to 1, unless it is 0.",
    source: SERRE,
};

pub const TORUS: Reason = Reason {
    title: "Inside the torus",
    text: "The equation is nondegenerate for its Newton polytope, so p-adic cohomology counts its solutions with no coordinate 0. The others lie in fewer dimensions.",
    source: "Costa, Harvey and Kedlaya, Zeta functions of nondegenerate hypersurfaces in toric varieties",
};
