"""The checks that rest on the elastic state."""

from rcbatch.checks import crack, stress
from rcbatch.checks.job import Job
from rcbatch.checks.service import Service
from rcbatch.checks.table import Table
from rcbatch.model.project import ULTIMATE_TYPES


def check(job: Job) -> list[Table]:
    if job.loads.of_type(*ULTIMATE_TYPES).all():
        return []
    service = Service(job)
    return [stress.check(service), crack.check(service)]
