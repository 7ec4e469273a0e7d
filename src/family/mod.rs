//! An interval polynomial as a box of coefficients: its members, corners and edges, and how far it
//! can be widened.

mod edge;
mod margin;
mod members;
mod shorten;

pub(crate) use edge::{Edge, Search, find_member, simplest_between};
pub(crate) use margin::{Enclosed, Finding, MarginSearch, Property};
pub(crate) use members::{Family, Member, stretched, to_polynomial, to_zpoly, with_coefficient};
pub(crate) use shorten::{shortened, shortest};
