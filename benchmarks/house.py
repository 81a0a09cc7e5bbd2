"""A job: the example house, with its report, PDF and DXF."""

from timing import EXAMPLES, report, whole_process


def main() -> None:
    seconds, megabytes = whole_process("job", EXAMPLES / "house" / "house.toml", "--pdf", "--dxf")
    report("the house with its full PDF and its DXF, whole process", seconds, "s", "at most 30")
    report("its peak memory", megabytes, "MB", "at most 1,000")


if __name__ == "__main__":
    main()
