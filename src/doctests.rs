//! The pages whose Rust examples run as doctests.

#[doc = include_str!("../README.md")]
struct Readme;

#[doc = include_str!("../docs/explain.md")]
struct Explain;

#[doc = include_str!("../docs/policy.md")]
struct Policy;

#[doc = include_str!("../docs/series.md")]
struct Series;
