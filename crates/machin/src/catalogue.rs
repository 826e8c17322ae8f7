//! Named formulas for π/4.

/// The term `coefficient·atan(p/q)`, as `(coefficient, p, q)`.
pub type Term = (i64, u64, u64);

#[derive(Debug)]
pub struct Entry {
    pub name: &'static str,
    pub terms: &'static [Term],
}

pub const CATALOGUE: &[Entry] = &[
    Entry { name: "euler", terms: &[(1, 1, 2), (1, 1, 3)] },
    Entry { name: "hermann", terms: &[(2, 1, 2), (-1, 1, 7)] },
    Entry { name: "hutton", terms: &[(2, 1, 3), (1, 1, 7)] },
    Entry { name: "machin", terms: &[(4, 1, 5), (-1, 1, 239)] },
    Entry { name: "klingenstierna", terms: &[(8, 1, 10), (-1, 1, 239), (-4, 1, 515)] },
    Entry { name: "gauss", terms: &[(12, 1, 18), (8, 1, 57), (-5, 1, 239)] },
    Entry { name: "takano", terms: &[(12, 1, 49), (32, 1, 57), (-5, 1, 239), (12, 1, 110_443)] },
    Entry { name: "stormer", terms: &[(44, 1, 57), (7, 1, 239), (-12, 1, 682), (24, 1, 12_943)] },
    Entry {
        name: "hwang",
        terms: &[
            (183, 1, 239),
            (32, 1, 1023),
            (-68, 1, 5832),
            (12, 1, 110_443),
            (-12, 1, 4_841_182),
            (-100, 1, 6_826_318),
        ],
    },
    Entry {
        name: "wetherfield",
        terms: &[
            (83, 1, 107),
            (17, 1, 1710),
            (-22, 1, 103_697),
            (-12, 2, 2_513_489),
            (-22, 2, 18_280_007_883),
        ],
    },
];
