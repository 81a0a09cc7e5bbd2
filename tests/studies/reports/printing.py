from studies.reports.compose import compose
from studies.reports.page import document_html
from studies.reports.pdf import document_pdf


def package_html(package, detail="full"):
    return document_html(compose(package, detail))


def package_pdf(package, detail="full"):
    return document_pdf(compose(package, detail))
