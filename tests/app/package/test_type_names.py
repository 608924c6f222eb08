"""Two types of one name in a namespace link without complaint, then share inline members."""

import re
from collections import defaultdict

ANONYMOUS = re.compile(r"^namespace \{$.*?^\} +// namespace$", re.MULTILINE | re.DOTALL)
NAMESPACE = re.compile(r"^namespace (terrane[\w:]*) \{$", re.MULTILINE)
DEFINITION = re.compile(r"^(?:struct|class|enum class) (\w+)(?: final)?(?: : .*)? \{", re.MULTILINE)


def clashes(sources):
    files_of_type = defaultdict(list)
    for name, text in sources.items():
        scopes = NAMESPACE.split(ANONYMOUS.sub("", text))
        for namespace, body in zip(scopes[1::2], scopes[2::2]):
            for type_name in DEFINITION.findall(body):
                files_of_type[f"{namespace}::{type_name}"].append(name)
    return {name: files for name, files in files_of_type.items() if len(files) > 1}


def test_no_two_types_share_a_name(root):
    files = [*root.glob("src/**/*.[ch]pp"), *root.glob("include/**/*.hpp")]
    sources = {str(file): file.read_text() for file in files}
    assert clashes(sources) == {}

    sources["planted"] = "namespace terrane {\nstruct Sketch {\n};\n}\n"
    assert list(clashes(sources)) == ["terrane::Sketch"]
