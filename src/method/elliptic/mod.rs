//! The methods for curves of genus 1, which find the order of a group.

pub mod group_order;
