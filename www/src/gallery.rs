//! The examples. To add one, add a row; the browser tests compute every row.

use crate::form::{Form, Mode};
use crate::link;

pub struct Example {
    /// The idea that it illustrates. Rows of a group stand together.
    pub group: &'static str,
    pub title: &'static str,
    pub equation: &'static str,
    pub field: &'static str,
    /// Any further fields, as in a link: `precision=3&method=harvey`.
    pub options: &'static str,
    /// One sentence on what to notice.
    pub notice: &'static str,
}

/// The first row is the page's worked example.
pub const EXAMPLES: &[Example] = &[
    Example {
        group: "First steps",
        title: "A curve of genus 2",
        equation: "y^2 = x^5 - 2x + 3",
        field: "19",
        options: "",
        notice: "Four eigenvalues of one small matrix count the points over every extension of the field.",
    },
    Example {
        group: "First steps",
        title: "A circle",
        equation: "x^2 + y^2 = 1",
        field: "13",
        options: "",
        notice: "A curve of genus 0 has no eigenvalues, so it always has q + 1 points; here two are at infinity.",
    },
    Example {
        group: "First steps",
        title: "An elliptic curve",
        equation: "y^2 + y = x^3 - x",
        field: "101",
        options: "method=kedlaya",
        notice: "Step through the primes: the count never strays from p + 1 by more than 2√p, which is Hasse’s bound.",
    },
    Example {
        group: "First steps",
        title: "Too few digits",
        equation: "y^2 = x^9 + x + 1",
        field: "13",
        options: "precision=1",
        notice: "Raise the precision one digit at a time, and watch the coefficients lock.",
    },
    Example {
        group: "First steps",
        title: "Plain counting",
        equation: "y^3 = x^4 + x + 1",
        field: "7",
        options: "method=enumeration",
        notice: "Three counts determine a curve of genus 3, and so predict every later count.",
    },
    Example {
        group: "First steps",
        title: "A field of nine elements",
        equation: "y^2 = x^3 + a x + 1",
        field: "3^2",
        options: "",
        notice: "The letter a generates the field, and it turns up in the entries of the matrix too.",
    },
    Example {
        group: "Counting solutions",
        title: "A sphere",
        equation: "x^2 + y^2 + z^2 = 1",
        field: "5",
        options: "",
        notice: "The counts 30, 650, 15750 are q^2 + q, and each term of that pattern is one factor of the zeta function.",
    },
    Example {
        group: "Counting solutions",
        title: "Two lines that are not there",
        equation: "x^2 + y^2 = 0",
        field: "7",
        options: "",
        notice: "The lines x = ±iy appear only in extensions of even degree, so the zeta function has a factor in T^2.",
    },
    Example {
        group: "Counting solutions",
        title: "Matrices of determinant 1",
        equation: "x w - y z = 1",
        field: "3",
        options: "",
        notice: "An equation that is linear in one variable is solved for it, and the count is q^3 − q.",
    },
    Example {
        group: "Counting solutions",
        title: "Weil’s example",
        equation: "x^2 + y^3 + z^5 = 1",
        field: "31",
        options: "method=diagonal",
        notice: "The eigenvalues of a diagonal equation are Jacobi sums; from such examples Weil made his conjectures.",
    },
    Example {
        group: "Counting solutions",
        title: "Markov’s surface",
        equation: "x^2 + y^2 + z^2 = 3 x y z",
        field: "13",
        options: "",
        notice: "Each value of z gives a conic, and the few singular ones settle the count.",
    },
    Example {
        group: "Counting solutions",
        title: "Two quadrics",
        equation: "x^2 + y^2 = z^2\nx^2 - y^2 = w^2",
        field: "13",
        options: "",
        notice: "They meet in a curve of genus 1, which gets its matrix from a plane model.",
    },
    Example {
        group: "Special curves",
        title: "Supersingular",
        equation: "y^2 = x^5 - 2x + 3",
        field: "5",
        options: "precision=3&method=kedlaya",
        notice: "The L-polynomial is 1 + 25T^4, so the eigenvalues stand at the corners of a square.",
    },
    Example {
        group: "Special curves",
        title: "Maximal",
        equation: "y^2 = x^7 + x",
        field: "7^2",
        options: "",
        notice: "All six eigenvalues are −7, so the curve has as many points as Weil’s bound allows.",
    },
    Example {
        group: "Special curves",
        title: "A singular model",
        equation: "y^3 = x^2 (x - 1)^2 (x^3 + x + 1)",
        field: "7",
        options: "method=superelliptic",
        notice: "The plane curve has two cusps, and worse at infinity; the zeta function is that of the smooth curve above it.",
    },
    Example {
        group: "Special curves",
        title: "Conjugate nodes",
        equation: "(x^2 + 1)^2 + y^2 (x^3 + y^3 + 3) = 0",
        field: "7",
        options: "method=nodal",
        notice: "Frobenius swaps the two nodes, at x = ±i; the factor h(T) records what it does to their tangents.",
    },
    Example {
        group: "Special curves",
        title: "No lift needed",
        equation: "y^3 + x y = x^5 + x^2 y^2 + 1",
        field: "3",
        options: "method=trace-formula",
        notice: "Harvey’s trace formula takes any plane curve, however wild its ramification.",
    },
    Example {
        group: "Special curves",
        title: "Cup products",
        equation: "x^3 y + y^3 z + z^3 x = 0",
        field: "2",
        options: "precision=6&method=cup-product",
        notice: "No pole is ever reduced: the matrix comes from residues at infinity, and it doubles the cup product.",
    },
    Example {
        group: "Beyond counting",
        title: "A large prime",
        equation: "y^2 = x^7 + 3x^2 + x + 1",
        field: "1000003",
        options: "method=harvey",
        notice: "Harvey’s recurrences cost about √p steps, where counting would visit 10^18 points.",
    },
    Example {
        group: "Beyond counting",
        title: "A large extension",
        equation: "y^2 = x^5 + a x^2 + x + 1",
        field: "3^20",
        options: "method=kedlaya",
        notice: "The entries lie in an unramified extension of the 3-adic numbers, with generator a.",
    },
    Example {
        group: "Beyond counting",
        title: "A binary curve",
        equation: "y^2 + x y = x^3 + x^2 + a",
        field: "2^163",
        options: "method=denef-vercauteren",
        notice: "The field has the size of those in cryptographic standards, and the count has 50 digits.",
    },
    Example {
        group: "Beyond counting",
        title: "A Koblitz curve",
        equation: "y^2 + xy = x^3 + x^2 + 1",
        field: "2^163",
        options: "",
        notice: "It is defined over the field of two elements, so a curve of cryptographic size costs nothing.",
    },
    Example {
        group: "Beyond counting",
        title: "A prime of 19 digits",
        equation: "y^2 = x^3 + x + 1",
        field: "1000000000000000003",
        options: "method=group-order",
        notice: "The points form a group, and baby steps and giant steps find its order with no matrix.",
    },
    Example {
        group: "Beyond counting",
        title: "A prime of 127 bits",
        equation: "y^2 = x^3 + 2x + 3",
        field: "2^127 - 1",
        options: "method=sea",
        notice: "Each small prime ℓ gives the trace modulo ℓ, or a few choices for it, and the candidates dwindle.",
    },
    Example {
        group: "Beyond counting",
        title: "Bitcoin’s curve",
        equation: "secp256k1",
        field: "",
        options: "",
        notice: "Its j-invariant is 0, which leaves six possible orders; a random point picks the right one.",
    },
    Example {
        group: "Beyond counting",
        title: "A binary curve",
        equation: "B-163",
        field: "",
        options: "method=canonical-lift",
        notice: "One lift of the curve to characteristic 0 keeps its Frobenius, and a norm gives the trace.",
    },
    Example {
        group: "Beyond counting",
        title: "Genus 15",
        equation: "y^2 = x^31 + x^7 + 2x^2 + 1",
        field: "7",
        options: "method=kedlaya",
        notice: "Switch the matrix to valuations: the columns of the holomorphic forms are divisible by p.",
    },
    Example {
        group: "Classics",
        title: "The Klein quartic",
        equation: "x^3y + y^3z + z^3x",
        field: "29",
        options: "method=tuitman",
        notice: "Its Jacobian is a cube: at a prime that is 1 modulo 7, the six eigenvalues are two, three times each.",
    },
    Example {
        group: "Classics",
        title: "A Hermitian curve",
        equation: "y^4 + y = x^5",
        field: "16",
        options: "",
        notice: "Every eigenvalue is −4, and its 65 points are the most that a curve of genus 6 can have.",
    },
    Example {
        group: "Classics",
        title: "The modular curve X_1(23)",
        equation: "y^7+(x^5-x^4+x^3+4x^2+3)y^6+(x^7+3x^5+x^4+5x^3+7x^2-4x+3)y^5+(2x^7+3x^5-x^4-2x^3-x^2-8x+1)y^4+(x^7-4x^6-5x^5-6x^4-6x^3-2x^2-3x)y^3-(3x^6-5x^4-3x^3-3x^2-2x)y^2+(3x^5+4x^4+x)y-x^2(x+1)^2",
        field: "5",
        options: "method=tuitman",
        notice: "A singular model of genus 12, from Tuitman’s paper; the factor of degree 4 belongs to X_0(23).",
    },
    Example {
        group: "Surfaces and beyond",
        title: "A quadric",
        equation: "x^2 + y^2 + z^2 + 2w^2",
        field: "5",
        options: "",
        notice: "Frobenius swaps its two families of lines, since 2 is not a square modulo 5.",
    },
    Example {
        group: "Surfaces and beyond",
        title: "A cubic surface",
        equation: "x^3 + y^3 + z^3 + w^3 + x y z + 2y^2 w",
        field: "13",
        options: "",
        notice: "Frobenius permutes the 27 lines, so every eigenvalue is p times a root of unity.",
    },
    Example {
        group: "Surfaces and beyond",
        title: "Dwork’s K3 pencil",
        equation: "x^4 + y^4 + z^4 + w^4 + t x y z w",
        field: "29",
        options: "at=3",
        notice: "Frobenius is carried from Fermat’s quartic to the fibre at t, and symmetry cuts its matrix into 16 blocks.",
    },
    Example {
        group: "Surfaces and beyond",
        title: "Fermat’s quartic",
        equation: "x^4 + y^4 + z^4 + w^4",
        field: "7",
        options: "",
        notice: "At a prime that is 3 modulo 4 this K3 surface is supersingular, with Picard number 22 over the closure.",
    },
    Example {
        group: "Surfaces and beyond",
        title: "A cubic threefold",
        equation: "x^3 + y^3 + z^3 + w^3 + v^3 + x y z",
        field: "5",
        options: "",
        notice: "In odd dimension L(T) is a numerator again, here with ten eigenvalues, like a curve of genus 5.",
    },
    Example {
        group: "Over function fields",
        title: "Rank 20",
        equation: "y^2 = x^3 + t^12 + 1",
        field: "11^2",
        options: "",
        notice: "Shioda’s curve: every inverse root is q, so the rank is as large as the degree of the L-function.",
    },
    Example {
        group: "Over function fields",
        title: "Ulmer’s curve",
        equation: "y^2 + x y = x^3 - t^8",
        field: "7",
        options: "",
        notice: "With t^(p^n + 1) for t^8, the rank grows without bound, although j is not constant.",
    },
    Example {
        group: "Over function fields",
        title: "Genus 2",
        equation: "y^2 = x^5 + t x + 1",
        field: "7",
        options: "",
        notice: "The L-function is just 1 − 7T, and the point (0, 1) is there for every t.",
    },
    Example {
        group: "Experiments",
        title: "Sato–Tate in genus 2",
        equation: "y^2 = x^5 - x + 1",
        field: "",
        options: "experiment=primes&bound=3000",
        notice: "As the primes go by, the histogram of traces settles on a curve that depends only on the genus.",
    },
    Example {
        group: "Experiments",
        title: "Complex multiplication",
        equation: "y^2 = x^3 - x",
        field: "",
        options: "experiment=primes&bound=10000",
        notice: "Extra symmetry breaks the generic law: half the primes are supersingular, with trace zero.",
    },
    Example {
        group: "Experiments",
        title: "A Picard curve",
        equation: "y^3 = x^4 + x + 1",
        field: "",
        options: "experiment=primes&bound=500",
        notice: "The cube roots of unity act on it, so its trace is zero at every prime that is 2 modulo 3.",
    },
    Example {
        group: "Experiments",
        title: "Legendre’s family",
        equation: "y^2 = x (x - 1) (x - t)",
        field: "103",
        options: "experiment=family",
        notice: "Two fibres are singular, some are supersingular, and every count is divisible by 4.",
    },
    Example {
        group: "Experiments",
        title: "A family of K3 surfaces",
        equation: "x^4 + y^4 + z^4 + w^4 + t x y z w",
        field: "29",
        options: "experiment=family",
        notice: "Dwork’s pencil is singular at the four values of t whose fourth power is 256.",
    },
    Example {
        group: "Experiments",
        title: "Lauder’s ranks",
        equation: "",
        field: "7",
        options: "experiment=ranks&degrees=6,12&count=100",
        notice: "Among random elliptic curves over a function field, rank 2 should grow rarer as the degree rises.",
    },
];

impl Example {
    pub fn form(&self) -> Form {
        let mut form = link::parse(self.options);
        form.request.equation = self.equation.to_owned();
        form.request.p = self.field.to_owned();
        form
    }
}

/// What the page shows on first coming to `mode`.
pub fn first_example(mode: Mode) -> Form {
    EXAMPLES
        .iter()
        .map(Example::form)
        .find(|form| form.mode == mode)
        .unwrap_or(Form {
            mode,
            ..Form::default()
        })
}
