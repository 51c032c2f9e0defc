//! The published figures of Biswas, Barthwal and Kumar, arXiv:2606.17862 (CC BY 4.0).

use serde::Serialize;

use crate::choice::Choice;
use crate::scheme::Scheme;

/// A row of the convergence table: the errors of f on `smooth-wave`.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PublishedError {
    /// The id of the scheme.
    pub scheme: &'static str,
    /// The number of cells.
    pub cells: usize,
    /// The mean error.
    pub l1: f64,
    /// The root mean square error.
    pub l2: f64,
    /// The largest error.
    pub linf: f64,
}

/// An entry of the table of CPU times.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PublishedCost {
    /// The id of the preset.
    pub problem: &'static str,
    /// The id of the scheme.
    pub scheme: &'static str,
    /// Its time over that of CRI-WENO.
    pub ratio: f64,
}

const CELLS: [usize; 6] = [20, 40, 80, 160, 320, 640];

const ERRORS: [(Scheme, [[f64; 3]; 6]); 4] = [
    (
        Scheme::Cp,
        [
            [2.378658e-3, 2.817288e-3, 5.589221e-3],
            [1.247322e-4, 1.718981e-4, 4.212099e-4],
            [4.763562e-6, 7.066511e-6, 2.268759e-5],
            [1.553167e-7, 2.369187e-7, 8.659043e-7],
            [4.914033e-9, 7.499654e-9, 2.834420e-8],
            [1.539123e-10, 2.345452e-10, 8.909335e-10],
        ],
    ),
    (
        Scheme::Lcd,
        [
            [3.086493e-3, 3.770919e-3, 8.741611e-3],
            [1.084724e-4, 1.441619e-4, 3.213477e-4],
            [3.814721e-6, 5.608207e-6, 1.652505e-5],
            [1.155005e-7, 1.791501e-7, 6.219107e-7],
            [3.521138e-9, 5.557993e-9, 2.049343e-8],
            [1.085128e-10, 1.722960e-10, 6.469862e-10],
        ],
    ),
    (
        Scheme::Ri,
        [
            [1.453345e-3, 1.731971e-3, 3.585057e-3],
            [4.830865e-5, 5.984330e-5, 1.453204e-4],
            [1.608455e-6, 1.919781e-6, 4.628580e-6],
            [5.108325e-8, 6.010381e-8, 1.396106e-7],
            [1.603981e-9, 1.868474e-9, 4.146463e-9],
            [5.016161e-11, 5.813561e-11, 1.234901e-10],
        ],
    ),
    (
        Scheme::Cri,
        [
            [5.322221e-3, 6.957962e-3, 1.387233e-2],
            [3.705585e-4, 5.581100e-4, 1.286650e-3],
            [1.537824e-5, 2.491730e-5, 7.390992e-5],
            [5.063395e-7, 8.549406e-7, 3.125959e-6],
            [1.602438e-8, 2.719388e-8, 1.068161e-7],
            [5.021174e-10, 8.508649e-10, 3.413641e-9],
        ],
    ),
];

/// The paper's convergence table, its Table 2.
pub fn published_errors() -> Vec<PublishedError> {
    let rows = ERRORS.iter().flat_map(|(scheme, rows)| {
        let row =
            |(cells, &[l1, l2, linf]): (usize, &[f64; 3])| PublishedError { scheme: scheme.id(), cells, l1, l2, linf };
        CELLS.into_iter().zip(rows).map(row)
    });
    rows.collect()
}

/// The paper's table of CPU times.
pub fn published_costs() -> Vec<PublishedCost> {
    const SCHEMES: [Scheme; 4] = [Scheme::Cri, Scheme::Lcd, Scheme::Ri, Scheme::Cp];
    const RATIOS: [(&str, [f64; 4]); 4] = [
        ("large-rarefaction", [1.0, 0.787, 0.671, 0.542]),
        ("shock-tube", [1.0, 0.892, 0.840, 0.783]),
        ("sod", [1.0, 0.892, 0.853, 0.797]),
        ("two-rarefactions", [1.0, 0.870, 0.820, 0.751]),
    ];
    let entries = RATIOS.into_iter().flat_map(|(problem, ratios)| {
        let entry = move |(scheme, ratio): (Scheme, f64)| PublishedCost { problem, scheme: scheme.id(), ratio };
        SCHEMES.into_iter().zip(ratios).map(entry)
    });
    entries.collect()
}
