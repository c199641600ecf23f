mod commands;
mod files;
mod imports;
mod limits;
mod patterns;
