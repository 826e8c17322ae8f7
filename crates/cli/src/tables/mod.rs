//! Tables and their pictures.
