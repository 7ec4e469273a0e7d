//! An interval polynomial as a box of coefficients: its members, corners and edges.

mod edge;
mod members;

pub(crate) use edge::{Edge, Search, find_member};
pub(crate) use members::{Family, Member, stretched, to_polynomial, to_zpoly};
