mod cases;
mod commands;
mod course;
pub mod diagrams;
mod files;
mod imports;
mod limits;
mod manual;
mod patterns;
