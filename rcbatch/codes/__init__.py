"""One module per design code: factors, limits, formulas and clause numbers."""

from rcbatch.codes.base import Code
from rcbatch.codes.dm1996 import DM1996
from rcbatch.codes.ec2 import EC2
from rcbatch.codes.ntc2008 import NTC2008
from rcbatch.codes.ntc2018 import NTC2018

CODES: dict[str, Code] = {code.name: code for code in (NTC2018(), NTC2008(), EC2(), DM1996())}
