//! The script for PARI/GP.

use super::{Script, Test};

const HYPERELLIPTIC: &str = r#"\\ The curve is w^2 = D(x), for the square-free part D of the discriminant in y.
D = poldisc(substvec(f, [z, a], [1, gen]), y) * gen^0; parts = factor(D);
D = pollead(D) * prod(i = 1, #parts~, (parts[i, 1] / pollead(parts[i, 1]))^(parts[i, 2] % 2));
found = if(poldegree(L) == 2, 1 - (q + 1 - ellcard(ellinit(ellfromeqn(y^2 - D), gen)))*T + q*T^2, subst(polrecip(hyperellcharpoly(D)), x, T));
if(found == L, print("confirmed: the whole L-polynomial"), error("PARI disagrees"));
"#;

const ZEROS: &str = r#"\\ The zeros of g in the variables v, over the field with the elements K.
zeros(g, v, K) = if(g == 0, #K^#v, if(#v == 0, 0, if(#v > 1, sum(i = 1, #K, zeros(subst(g, v[1], K[i]), v[2..#v], K)), if(poldegree(g, v[1]) > 0, #polrootsmod(simplify(g)), 0))));
"#;

const COUNT: &str = r#"points(k) = {
  my(root = ffprimroot(ffgen([p, n*k])), K = concat(powers(root, q^k - 2), 0*root));
  my(g = subst(f, a, polrootsmod(subst(modulus, a, x) * root^0)[1]) * root^0);
  sum(i = 1, #vars, zeros(substvec(g, vars[1..i], vector(i, j, j == i)), vars[i+1..#vars], K));
}
powersum(P, k) = if(poldegree(P) > 0, polsym(polrecip(P), k)[k + 1], 0);
expected(k) = sum(i = 0, #vars - 2, q^(i*k)) + (-1)^#vars * powersum(L, k) - powersum(h, k);
for(k = 1, fields, if(points(k) == expected(k), print("confirmed: the points over the field of ", q^k, " elements"), error("PARI disagrees")));
"#;

const CONE: &str = r#"\\ Each point of the weighted projective space is q - 1 non-zero solutions.
solutions = zeros(subst(f, a, gen) * gen^0, vars, concat(powers(ffprimroot(gen), q - 2), 0*gen));
expected = sum(i = 0, #vars - 2, q^i) - (-1)^#vars * polcoef(L, 1, T);
if((solutions - 1) / (q - 1) == expected, print("confirmed: the points over the field of ", q, " elements"), error("PARI disagrees"));
"#;

const FIBRES: &str = r#"\\ The coefficient of T is the sum of the traces of the fibres of the minimal model, infinity included.
g = -substvec(f, [y, a], [0, gen]) * gen^0; [b0, b1, b2, b3] = Vecrev(g, 4);
c = [b3*b1 - b2^2/3, b3^2*b0 - b3*b2*b1/3 + 2*b2^3/27];
m = max(ceil(max(poldegree(c[1], t), 0)/4), ceil(max(poldegree(c[2], t), 0)/6));
K = concat(powers(ffprimroot(gen), q - 2), 0*gen);
fibretrace(A, B) = -sum(i = 1, q, my(w = simplify(K[i]^3 + A*K[i] + B)); if(w == 0, 0, 2*issquare(w) - 1));
found = fibretrace(polcoef(c[1], 4*m, t), polcoef(c[2], 6*m, t)) + sum(i = 1, q, fibretrace(subst(c[1], t, K[i]), subst(c[2], t, K[i])));
if(found == polcoef(L, 1, T), print("confirmed: the coefficient of T"), error("PARI disagrees"));
"#;

pub fn write(script: &Script) -> String {
    let Script {
        report,
        title,
        variables,
        singular_factor,
        ..
    } = script;
    let modulus = script.modulus.as_deref().unwrap_or("a");
    let mut text = format!(
        "\\\\ {title}\nvars = [{}]; a = 'a; T = 'T; [{variables}] = vars;\np = {}; n = {}; q = p^n; modulus = {modulus};\ngen = ffgen(Mod(1, p) * modulus, 'a);\n\\\\ The variety is f = 0, with a = gen.\nf = {};\n",
        format!("'{variables}").replace(", ", ", '"),
        report.p,
        report.n,
        report.polynomial
    );
    text.extend(
        script
            .matrix("; ")
            .map(|(comment, rows)| format!("\\\\ {comment}\nF = Mat([{rows}]);\n")),
    );
    text += &format!("\\\\ {}\n", script.meaning());
    text.extend(script.l.as_ref().map(|l| format!("L = {l};\n")));
    match script.test {
        Test::Hyperelliptic => text + HYPERELLIPTIC,
        Test::Count(fields) => {
            text + &format!(
                "\\\\ The singular points of f = 0 give its zeta function the extra factor h.\nh = {singular_factor}; fields = {fields};\n{ZEROS}{COUNT}"
            )
        }
        Test::Cone => text + ZEROS + CONE,
        Test::Fibres => text + FIBRES,
        Test::None => text,
    }
}
