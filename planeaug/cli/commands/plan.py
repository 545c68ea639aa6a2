"""`planeaug plan`."""

import argparse
import sys

from planeaug.cli import inputs, options
from planeaug.cli.exits import NO, UNDECIDED, YES
from planeaug.planning import report
from planeaug.planning.options import DEFAULT_NEIGHBOURS, UNITS, checked_options
from planeaug.reading.formats.detect import extension
from planeaug.reading.objects import as_network
from planeaug.reading.parsing.source import located
from planeaug.support.files import atomic_output, json_line, write_text
from planeaug.support.memory import collector_paused
from planeaug.support.ticker import Ticker


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "network", metavar="NETWORK", help="a file with coordinates, or - for standard input"
    )
    parser.add_argument(
        "--neighbours",
        type=options.integer_from(1),
        default=DEFAULT_NEIGHBOURS,
        metavar="K",
        help="try links from each vertex to its K nearest (default: %(default)s)",
    )
    parser.add_argument(
        "--max-length",
        type=options.positive_number,
        metavar="LENGTH",
        help="the longest link: in metres for longitude and latitude, else in coordinate units",
    )
    parser.add_argument(
        "--units",
        choices=UNITS,
        help="whether coordinates are longitude and latitude or lie in a plane "
        "(default: by the file's reference system, else a guess)",
    )
    options.add_timeout(parser, "planning, after which the best plan found is reported")
    parser.add_argument(
        "-o",
        "--output",
        type=options.written_as(".geojson", ".gpkg"),
        metavar="FILE",
        help="write the links as GeoJSON, or as a GeoPackage if FILE ends in .gpkg",
    )
    options.add_json(parser)
    options.add_draw(parser, "a map of the plan", for_papers=False)
    inputs.add_arguments(parser, embedding=False)


def run(args: argparse.Namespace) -> int:
    sources = inputs.files(args.network, args)
    options.require_separate_files(sources, [args.output, args.draw])
    as_geopackage = extension(args.output or "") == ".gpkg"
    if as_geopackage:
        from planeaug.planning.geopackage import geopackage, require_replaceable

        require_replaceable(args.output)
    network = inputs.network(args.network, args)
    asked = checked_options(args.neighbours, args.max_length, args.timeout, args.units)
    with located(args.network), Ticker(quiet_for=2) as ticker, collector_paused():
        from planeaug.planning.planner import make_plan

        result = make_plan(as_network(network), *asked, lambda line: ticker.show(lambda: line))
    if as_geopackage:
        with atomic_output(args.output) as stream:
            stream.write(geopackage(result))
    elif args.output:
        write_text(args.output, json_line(result.__geo_interface__))
    if args.draw:
        from planeaug.planning.picture import picture_of_plan

        write_text(args.draw, picture_of_plan(result))
    if args.json:
        sys.stdout.write(json_line(report.document(result)))
    else:
        print(*report.lines(result), sep="\n")
    if not result.optimal:
        return UNDECIDED
    return NO if result.unprotected else YES
