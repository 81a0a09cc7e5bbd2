"""The pages: a design's report, and the templates of the dashboards."""
