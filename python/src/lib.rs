//! The extension module behind the Python package. `zerocount/_core.pyi` describes it.

mod batch;
mod engine;
mod error;
mod header;
mod input;
mod regions;
mod roots;
mod watch;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::engine::Engine;
    #[pymodule_export]
    use crate::header::Header;
    #[pymodule_export]
    use crate::input::{Basis, Polynomial, Range};
    #[pymodule_export]
    use crate::regions::Region;

    #[pymodule_export]
    const INVALID: i64 = crate::batch::INVALID;
    #[pymodule_export]
    const UNDECIDED: i64 = crate::batch::UNDECIDED;
    #[pymodule_export]
    const FAILED: i64 = crate::batch::FAILED;
    #[pymodule_export]
    const VARIES: i64 = crate::regions::VARIES;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
