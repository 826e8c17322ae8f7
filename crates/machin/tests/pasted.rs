//! Formulas as they are pasted from pages, papers and programs.

use emi_machin::Formula;

fn read(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn assert_each_line_reads_as(plain: &str, lines: &str) {
    for text in lines.trim().lines() {
        assert_eq!(read(text).to_string(), plain, "{text}");
    }
}

const MACHIN: &str = "pi/4 = 4[5] - 1[239]";

#[test]
fn tex() {
    assert_each_line_reads_as(
        MACHIN,
        r#"
        {\displaystyle {\frac {\pi }{4}}=4\arctan {\frac {1}{5}}-\arctan {\frac {1}{239}}.}
        {\displaystyle {\tfrac {1}{4}}\pi =4\operatorname {arccot} 5-\operatorname {arccot} 239\,,}
        {\textstyle {\frac {\pi }{4}}=4\tan ^{-1}{\frac {1}{5}}-\cot ^{-1}239}
        :<math>\frac{\pi}{4} = 4 \, \arctan \frac{1}{5} - \arctan \frac{1}{239}</math>.
        <math display="block">\frac\pi4 = 4\arctan\frac15 - \arctan\frac1{239}.</math>
        $${\pi\over 4}=4\arctan{1\over5}-\arctan{1 \over 239}.$$
        \[ \dfrac{\pi}4 = 4\,\mathrm{arctan}\!\left(\dfrac 1 5\right) - {\rm arccot}\,239 \]
        \(\pi/4=4\tan^{-1}\bigl(\tfrac15\bigr)-\text{arccot}\Big(239\Big)\);
        \pi\over4 = 4[5] - [239]
        \begin{equation}\label{eq:m}\frac\pi4=4\arctan\frac15-\arctan\frac1{239}\tag{3}\end{equation}
        \begin{align*} \frac\pi4 &={} 4\arctan\frac15 \\ &\quad - \arctan\frac1{239} \nonumber \end{align*}
        \frac\pi4 = 4\cdot\arctan\frac15 - \mathop{\rm arc\,tg}\frac1{239} \qquad (2)
        \frac\pi4 = 4\arctan\frac15 - \arctan\frac1{239}, \quad (2.1)
        \frac\pi4 = \frac12\left[8\arctan\frac15 - 2\arctan\frac{1\,000}{239\,000}\right]
        \boxed{45^\circ = 2\left\{2\arctan\frac1{2^2+1} - \frac12\arctan\frac1{240-1}\right\}}
        "#,
    );
}

#[test]
fn pages_and_papers() {
    assert_each_line_reads_as(
        MACHIN,
        "
        \u{2060}π/4\u{2060} = 4 arctan \u{2060}1/5\u{2060} − arctan \u{2060}1/239\u{2060}.
        π 4 = 4 arctan \u{2061} 1 5 − [ 239 ] {\\displaystyle {\\frac {\\pi }{4}}=4\\arctan {\\frac {1}{5}}-[239]}
        1/4pi=4cot^(-1)5-cot^(-1)239,
        𝜋/4 = 4 tan−1(1/5) − tan−1 (1/239), (7)
        ¼π = 2² arctan ⅕ − arctan ¹⁄₂₃₉
        45° = 4 arc tan 5⁻¹ ‐ arc cotg 239
        π/4 = 4 arctg(1/5) – arctg(1\u{2009}000/239\u{202f}000)
        π／４＝４ａｒｃｔａｎ（１／５）－arctan(１/２３９)。
        `pi/4 = 4[5] - [239]`
        ",
    );
}

#[test]
fn programs() {
    assert_each_line_reads_as(
        "pi = 16[5] - 4[239]",
        r#"
        pi = 16*a(1/5) - 4*a (1/239)
        scale=1000; pi=4*(4*a(1/5)-a(1/239));
        echo "scale = 50; pi = 16*a(.2) - 4*a(1/239)" | bc -l
        >>> math.pi == 4 * (4 * math.atan(1. / 5) - math.atan(1.0 / 239))
        print(np.pi == 16*np.arctan(1/5) - 4*numpy.arctan2(1,239))
        mp.pi == 16*mp.acot(5) - 4*mpmath.atan(mpf(1)/239)
        assert sympy.pi == 16*atan(Rational(1, 5)) - 4*atan(S(1)/239)
        const PI = 16 * Math.atan(1 / 5) - 4 * Math.atan2(1, 239);
        console.log(Math.PI === 16 * Math.atan(5 ** -1) - 4 * Math.atan(1 / 239));
        M_PI == 16*std::atan(1.0/5) - 4*std::atan(1.0/239);
        FullSimplify[\[Pi] == 16 ArcCot[5] - 4 ArcTan[1/239]]
        Pi == N[16 ArcTan[1/5] - 4 ArcTan[1/239],100]
        %pi := 4[4 atan(1/5) - atan(1/239)];
        "#,
    );
}

#[test]
fn an_equation_is_true_only_if_its_sides_are_equal() {
    for (text, printed, verdict) in [
        ("[1] = [2] + [3]", "0 = 1[1] - 1[2] - 1[3]", "0"),
        ("[2] + [3] = 4[5] - [239]", "0 = 1[2] + 1[3] - 4[5] + 1[239]", "0"),
        ("[3] = [5] + [9]", "0 = 1[3] - 1[5] - 1[9]", "false"),
        // The difference is a multiple of π, but it is not zero.
        ("2[2] + [3] = [2]", "0 = 2[2] + 1[3] - 1[2]", "false"),
        ("[2] = pi/4 - [3]", "pi/4 = 1[2] + 1[3]", "pi/4"),
        ("pi/4 + [239] = 4[5]", "pi/4 = -1[239] + 4[5]", "pi/4"),
        ("[2] + [3] - pi/4 = 0", "pi/4 = 1[2] + 1[3]", "pi/4"),
        ("pi/2 = pi/4 + [1]", "pi/4 = 1[1]", "pi/4"),
        ("[2] = pi/4 + [3]", "pi/4 = 1[2] - 1[3]", "false"),
        ("3pi/4 = atan2(1, -1)", "3*pi/4 = -1[1] + 4[1]", "3*pi/4"),
        ("atan2(-1,-1) + atan2(-2, 0)", "1[1] - 4[1] - 2[1]", "-5*pi/4"),
        ("atan2 + atan3", "1[1/2] + 1[1/3]", "3*pi/4"),
    ] {
        let formula = read(text);
        assert_eq!(formula.to_string(), printed, "{text}");
        assert_eq!(formula.prove().unwrap().to_string(), verdict, "{text}");
    }
}

#[test]
fn nothing_that_has_a_meaning_is_dropped() {
    for (text, column, cause) in [
        (r"\arctan\frac1239", 15, "found a number"),
        (r"[2] + [3]...", 10, "unexpected '.'"),
        (r"[2]. + [3]", 4, "unexpected '.'"),
        (r"[2], [3]", 4, "found ','"),
        (r"2\([2] + [3]\)", 2, r"unexpected '\\'"),
        (r"\pi/4 \approx [1]", 7, r#"unknown word "\approx""#),
        (r"\arctan\frac1{\sqrt3}", 15, r"\sqrt"),
        (r"[1{,}000]", 4, "found ','"),
        (r"[1\,00]", 5, "found a number"),
        ("tan−15", 1, "unknown word"),
        ("tan(1/5)", 1, "unknown word"),
        ("2½[3]", 2, "found '½'"),
        ("2(pi/4 = [1])", 1, "an equation cannot"),
        ("pi = 4pi/4", 1, "no arctangent"),
        ("atan2(0, 0)", 1, "no angle"),
        ("ArcTan[0,2]", 9, "comma"),
        ("４[５] ？", 6, "unexpected '?'"),
    ] {
        let error = text.parse::<Formula>().expect_err(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(error.column(), Some(column), "{text}: {error}");
    }
    assert_eq!(read("[2] (3)").to_string(), "3[2]");
}

#[test]
fn any_run_of_pieces_is_read_or_refused() {
    let pieces: Vec<&str> = r"\frac \over { } ( ) [ ] 1 23 . , \, \ $ ^ - = π ½ ² ⁻ ⁄ ₂ ５ tan arc
        atan2( N[ \left \tag{ \quad <math ° é echo"
        .split_whitespace()
        .chain([" "])
        .collect();
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..50_000 {
        let text: String = (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        for text in [format!("[2]{text}"), text] {
            match text.parse::<Formula>() {
                Ok(formula) => {
                    assert_eq!(read(&formula.to_string()), formula, "{text}");
                    accepted += 1;
                }
                Err(error) => assert!(error.column() <= Some(text.chars().count() + 1), "{text}"),
            }
        }
    }
    assert!(accepted > 1000);
}
