"""A small invented file in each built-in layout, with the cells that it holds, worked out by hand.

The areas are mostly E06000001 (Hartlepool) and E06000002 (Middlesbrough), both in E12000001 (North East).
"""

import csv
import io
import re
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd
import xlsxwriter


@dataclass(frozen=True)
class Sample:
    layout: str
    table: str
    content: str | dict[str, str]
    """CSV text, or the CSV text of each sheet of a workbook."""
    cells: str
    """A line for each row of the table, without `source_area`."""
    separator: str = ","
    entry: dict = field(default_factory=dict)

    def write(self, folder: Path) -> Path:
        if isinstance(self.content, dict):
            sheets = {name: rows_of(text) for name, text in self.content.items()}
            return write_workbook(folder / f"{self.layout}.xlsx", sheets)
        path = folder / f"{self.layout}.csv"
        path.write_text(self.content, encoding="utf-8", newline="")
        return path

    @property
    def expected(self) -> list[str]:
        return self.cells.split()


def rows_of(text: str, separator: str = ",") -> list[list[str]]:
    return list(csv.reader(io.StringIO(text), delimiter=separator))


def text_of(rows, **dialect) -> str:
    stream = io.StringIO()
    csv.writer(stream, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return stream.getvalue()


def write_workbook(path: Path, sheets: dict[str, list[list[str]]]) -> Path:
    """Plain numbers become numeric cells, as they do when Excel opens a CSV file."""
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False, "in_memory": True}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                cells = [float(cell) if re.fullmatch(r"-?\d{1,15}(\.\d+)?", cell) else cell for cell in row]
                sheet.write_row(number, 0, cells)
    return path


def _mye2(sex: str, *rows: str) -> str:
    title = f'"MYE2: {sex} by single year of age and sex for local authorities in the UK, mid-2023"'
    return "\n".join(
        [title, "This worksheet contains one table.", "Code,Name,Geography,All ages,0,1+", *rows, ""]
    )


_NPP = {
    "Contents": "2018-based National Population Projections\nCoverage:,,Wales (wa)\n",
    "Population": "Sex,Age,2018,2019\n1,0,10,11\n1,1 and over,20,21\n2,0,30,31\n2,1 and over,40,41\n",
    "Fertility_assumptions": "Sex,Age,2018 - 2019,2019 - 2020\n2,15,1.5,2\n2,16,40,50\n",
    "Mortality_assumptions": "Sex,Age,2018 - 2019\n1,Birth,400\n1,0,50\n2,Birth,300\n2,0,25\n",
    "Births": "Sex,Age,2018 - 2019,2019 - 2020\n2,15,3,4\n2,16,80,100\n",
}

_BIRTHS_BY_AGE = (
    '"Table 2: Live births by age of mother and age-specific fertility rates, 2021 to 2022 [note 1]"\n'
    "Year,"
    + ",".join(
        f'"{heading}"'
        for pattern in (
            "Age of mother at birth (years)\n{}\nLive births",
            "Live births per 1,000 women in age group\n{}",
        )
        for heading in map(pattern.format, ("All ages", "Under 30", "30 and over [note 7]"))
    )
    + "\n2022,1501,600,900,50.5,40.5,60\n2021 [note 8],1400,650,750,48,42,55.5\n"
)

_LTIM = {
    "1": """Table 1: Long-term international migration by nationality
Flow [note 2],Period,All Nationalities [note 1],British [definition 2],EU+,Non-EU+
Immigration,YE Jun 24,9000,1000,2000,6000
Immigration,YE Sep 24,9000,1000,3000,5000
Emigration,YE Dec 24 P R,6000,3000,2000,1000
Net migration,YE Dec 24 P R,1000,-2000,1000,2000
""",
    "3e": """Table 3e: Immigration among the top ten highest contributing non-EU+ nationalities
Nationality,Flow,Period,All reasons,Work - related,Other [definition 13]
Indian,Immigration,YE Dec 24,4000,3000,1000
""",
    "4a": """"Table 4a: Immigration, emigration and net migration of EU+ visa holder nationals by reason"
Flow,Period,All reasons,All Work Related,Work: Main applicant,Work: Dependant,Family
Immigration,YE Jun 24,5000,4000,3000,1000,1000
""",
    "7d": """"Table 7d: Immigration, emigration and net migration of non-EU+ nationals by age group and sex"
Flow,Period,All All Ages,Male Under 16,Male 16+,Female Under 16,Female 16+
Emigration,YE Dec 25 P,10000,1000,2000,3000,4000
""",
}

SAMPLES = [
    Sample(
        "ons_ltim_nationality",
        "migration_by_nationality",
        _LTIM["1"],
        """2024,calendar,K02000001,out,British,,,3000  2024,calendar,K02000001,out,EU+,,,2000
        2024,calendar,K02000001,out,Non-EU+,,,1000  2024,mid-year,K02000001,in,British,,,1000
        2024,mid-year,K02000001,in,EU+,,,2000  2024,mid-year,K02000001,in,Non-EU+,,,6000""",
    ),
    Sample(
        "ons_ltim_top_ten",
        "migration_by_nationality",
        _LTIM["3e"],
        """2024,calendar,K02000001,in,Indian,Non-EU+,,4000
        2024,calendar,K02000001,in,Indian,Non-EU+,Other,1000
        2024,calendar,K02000001,in,Indian,Non-EU+,Work_-_related,3000""",
    ),
    Sample(
        "ons_ltim_reasons",
        "migration_by_nationality",
        _LTIM["4a"],
        """2024,mid-year,K02000001,in,EU+_visa_holder,EU+,,5000
        2024,mid-year,K02000001,in,EU+_visa_holder,EU+,Family,1000
        2024,mid-year,K02000001,in,EU+_visa_holder,EU+,Work_-_related,4000""",
    ),
    Sample(
        "ons_ltim_ages",
        "migrants_by_age_and_sex",
        _LTIM["7d"],
        """2025,calendar,K02000001,out,Non-EU+,F,0,15,3000  2025,calendar,K02000001,out,Non-EU+,F,16,,4000
        2025,calendar,K02000001,out,Non-EU+,M,0,15,1000  2025,calendar,K02000001,out,Non-EU+,M,16,,2000""",
    ),
    Sample(
        "ons_births_by_parent_age",
        "births_by_mother_age",
        """Year,Country,Parent,Age group (years),Number of live births,Age-specific fertility rate
2022,"England, Wales and Elsewhere",Mother,Under 30,600,40.5
2022,"England, Wales and Elsewhere",Father,Under 30,400,30.5
2022,"England, Wales and Elsewhere",Mother,30 and over,900,60
""",
        "2022,calendar,K04000001,0,29,600  2022,calendar,K04000001,30,,900",
    ),
    Sample(
        "tidy",
        "mid_year_population",
        """Year,Area code,Area name,Sex,Age,Population
2011,E06000001,Hartlepool,Female,0-64,1200
2011,E06000001,Hartlepool,Female,65+,30
2011,E06000001,Hartlepool,Male,0-64,1100
2011,E06000001,Hartlepool,Male,65+,20.5
2011,W06000001,Ynys Môn,Female,0-64,700
2011,W06000001,Ynys Môn,Female,65+,0
2011,W06000001,Ynys Môn,Male,0-64,600
2011,W06000001,Ynys Môn,Male,65+,5
""",
        """2011,E06000001,F,0,64,1200  2011,E06000001,F,65,,30  2011,E06000001,M,0,64,1100
        2011,E06000001,M,65,,20.5  2011,W06000001,F,0,64,700  2011,W06000001,F,65,,0
        2011,W06000001,M,0,64,600  2011,W06000001,M,65,,5""",
    ),
    Sample(
        "nomis_api",
        "mid_year_population",
        """"DATE"\t"GEOGRAPHY_CODE"\t"GENDER"\t"C_AGE"\t"MEASURES"\t"OBS_VALUE"
2011\tE06000001\t1\t190\t20100\t1007
2011\tE06000001\t1\t190\t20301\t99.7
2011\tE06000001\t1\t191\t20100\t3
2011\tE06000001\t2\t190\t20100\t9
2011\tE06000001\t2\t191\t20100\t5
2011\tE06000001\t0\t200\t20100\t1024
""",
        """2011,E06000001,F,89,89,9  2011,E06000001,F,90,,5
        2011,E06000001,M,89,89,1007  2011,E06000001,M,90,,3""",
        separator="\t",
    ),
    Sample(
        "nomis_api",
        "census_ethnic",
        """DATE,GEOGRAPHY_NAME,GEOGRAPHY_CODE,C2021_ETH_20,C2021_ETH_20_NAME,MEASURES,OBS_VALUE
2021,Hartlepool,E06000001,0,Total: All usual residents,20100,1012
2021,Hartlepool,E06000001,1,White: Roma,20100,12
2021,Hartlepool,E06000001,1,White: Roma,20301,1.2
2021,Hartlepool,E06000001,2,White: Irish,20100,1000
""",
        "2021,E06000001,WIR,,,,1000,2021  2021,E06000001,WRO,,,,12,2021",
    ),
    Sample(
        "nomis_bulk",
        "census_ethnic",
        "date,geography,geography code,"
        + ",".join(
            f"Sex: {sex}; Age: {age}; Ethnic Group: {group}; measures: Value"
            for sex, age, group in [
                ("All persons", "All categories: Age", "All categories: Ethnic group"),
                ("Males", "Age 0 to 89", "White: Total"),
                ("Males", "Age 0 to 89", "White: Irish"),
                ("Males", "Age 0 to 89", "White: Gypsy or Irish Traveller"),
                ("Females", "Age 0 to 89", "Asian/Asian British: Chinese"),
            ]
        )
        + "\n2011,Hartlepool,E06000001,1015,10,7,3,1005\n2011,Middlesbrough,E06000002,6,2,2,0,4\n",
        """2011,E06000001,CHI,F,0,89,1005,2011  2011,E06000001,WGT,M,0,89,3,2011
        2011,E06000001,WIR,M,0,89,7,2011  2011,E06000002,CHI,F,0,89,4,2011
        2011,E06000002,WGT,M,0,89,0,2011  2011,E06000002,WIR,M,0,89,2,2011""",
    ),
    Sample(
        "nomis_query",
        "births_by_mother_age",
        """
"Live births in England and Wales"
"ONS Crown Copyright Reserved [from Nomis on 1 May 2020]"
"Date       :","2018"

"Area","mnemonic","Mother aged under 20","Mother aged under 18","Mother aged 20 and over"

"ualad19:Hartlepool","E06000001",10,4,1090
"ualad19:Middlesbrough","E06000002",20,6,80
"uacounty19:Hartlepool","E06000001",10,4,1090

"","Figures may not sum because of rounding."
""",
        """2018,calendar,E06000001,0,19,10  2018,calendar,E06000001,20,,1090
        2018,calendar,E06000002,0,19,20  2018,calendar,E06000002,20,,80""",
    ),
    Sample(
        "ons_census_2021",
        "census_ethnic",
        """Regions Code,Regions,Sex (2 categories) Code,Sex (2 categories),Ethnic group (20 categories) Code,\
Ethnic group (20 categories),Observation
E12000001,North East,1,Female,-8,Does not apply,0
E12000001,North East,1,Female,16,White: Roma,1011
E12000001,North East,1,Female,5,"Asian, Asian British or Asian Welsh: Other Asian",12
E12000001,North East,2,Male,-8,Does not apply,0
E12000001,North East,2,Male,16,White: Roma,13
E12000001,North East,2,Male,5,"Asian, Asian British or Asian Welsh: Other Asian",14
""",
        """2021,E12000001,OAS,F,,,12,2021  2021,E12000001,OAS,M,,,14,2021
        2021,E12000001,WRO,F,,,1011,2021  2021,E12000001,WRO,M,,,13,2021""",
    ),
    Sample(
        "ons_census_workbook",
        "census_birthplace",
        """"2011 Census: Country of birth (detailed), local authorities in England and Wales"

Area code,Area name,,All categories: Country of birth,Europe: United Kingdom: England,Africa: North Africa
,,,Persons,Persons,Persons
,,,Number,Number,Number

E12000001,NORTH EAST,,9000,8500,500
E06000001,,Hartlepool UA,1100,1060,40
E06000048,,Northumberland UA,300,290,10

Source: Office for National Statistics
""",
        """2011,E06000001,england,1060  2011,E06000001,north_africa,40
        2011,E06000057,england,290  2011,E06000057,north_africa,10""",
    ),
    Sample(
        "ethnicity_facts_and_figures",
        "census_ethnic",
        """Measure,Time,Geography,Geography_code,Ethnicity,Ethnicity_type,Ethnic Population,Value
Population,2021,Hartlepool,E06000001,All,All,2000,100
Population,2021,Hartlepool,E06000001,Black,ONS 2021 5+1,500,25
Population,2021,Hartlepool,E06000001,Black African,ONS 2021 19+1,500,25
Population,2021,Hartlepool,E06000001,White,ONS 2021 5+1,1500,75
Population,2021,Hartlepool,E06000001,Any Other White Background,ONS 2021 19+1,1490,74.5
Population,2021,Hartlepool,E06000001,Roma,ONS 2021 19+1,10,0.5
""",
        "2021,E06000001,BLA,,,,500,2021  2021,E06000001,WHO,,,,1490,2021  2021,E06000001,WRO,,,,10,2021",
    ),
    Sample(
        "ons_mye2",
        "mid_year_population",
        {
            "Notes": "Note number,Note text\nNote 1,Figures are provisional.\n",
            "MYE2 - Persons": _mye2("Persons", "E06000001,Hartlepool,Unitary Authority,1110,30,1080"),
            "MYE2 - Females": _mye2("Females", "E06000001,Hartlepool,Unitary Authority,510,10,500"),
            "MYE2 - Males": _mye2("Males", "E06000001,Hartlepool,Unitary Authority,600,20,580"),
        },
        "2023,E06000001,F,0,0,10  2023,E06000001,F,1,,500  2023,E06000001,M,0,0,20  2023,E06000001,M,1,,580",
    ),
    Sample(
        "ons_mye3",
        "components",
        """"MYE3: Components of population change for local authorities in the UK, mid-2019"
Code,Name,Estimated Population mid-2018,Births,Births minus Deaths,Internal Migration Inflow,\
International Migration Inflow,International Migration Net,Other
K04000001,ENGLAND AND WALES,9000,1030,5,-,12,2,-3
E92000001,ENGLAND,8000,1000,4,70,10,1,-4
W92000004,WALES,1000,30,1,60,2,1,1
""",
        """2019,mid-year,E92000001,births,1000  2019,mid-year,E92000001,internal_in,70
        2019,mid-year,E92000001,international_in,10  2019,mid-year,E92000001,other_change,-4
        2019,mid-year,W92000004,births,30  2019,mid-year,W92000004,internal_in,60
        2019,mid-year,W92000004,international_in,2  2019,mid-year,W92000004,other_change,1""",
    ),
    Sample(
        "ons_mye_by_age",
        "mid_year_population",
        """Area code,Area name,Age,Mid-2011 population (Female),Mid-2011 population (Male)
E06000001,Hartlepool,89,1040,20
E06000001,Hartlepool,90,70,30
""",
        """2011,E06000001,F,89,89,1040  2011,E06000001,F,90,,70
        2011,E06000001,M,89,89,20  2011,E06000001,M,90,,30""",
    ),
    Sample(
        "ons_myeb3",
        "components",
        """ladcode21,laname21,country,population_2011,births_2012,natchange_2012,other_change_2012,\
population_2012,births_2013,internal_net_2013,other_change_2013
E06000001,Hartlepool,E,5000,1010,8,-2,5006,11,3,4
""",
        """2012,mid-year,E06000001,births,1010  2012,mid-year,E06000001,other_change,-2
        2013,mid-year,E06000001,births,11  2013,mid-year,E06000001,other_change,4""",
    ),
    Sample(
        "ons_myeb3_population",
        "mid_year_population",
        """lad2014_code,lad2014_name,country,population_2011,births_2012,population_2012
E06000001,Hartlepool,E,5000,10,5006
N09000001,Antrim and Newtownabbey,N,700,5,:
""",
        "2011,E06000001,,,,5000  2011,N09000001,,,,700  2012,E06000001,,,,5006",
    ),
    Sample(
        "london_datastore",
        "mid_year_population",
        """Code,Year,Borough,All Persons,All Males,M 85,M 86+,All Females,F 85,F 86+
E09000002,2000,Barking and Dagenham,1030,10,10,,1020,1020,-
E09000002,2001,Barking and Dagenham,36,12,4,8,24,9,15
""",
        """2000,E09000002,F,85,,1020  2000,E09000002,M,85,,10  2001,E09000002,F,85,85,9
        2001,E09000002,F,86,,15  2001,E09000002,M,85,85,4  2001,E09000002,M,86,,8""",
    ),
    Sample(
        "london_datastore_nino",
        "national_insurance_registrations",
        """Code,Area,Total,Poland ,Congo (Dem Rep)
E09000002,Barking and Dagenham,1140,1100,30
Overseas Residents,Overseas Residents,20,20,0
""",
        "2011,calendar,E09000002,Congo_(Dem_Rep),30  2011,calendar,E09000002,Poland,1100",
        entry={"year": 2011},
    ),
    Sample(
        "ons_life_tables",
        "life_table",
        """"National Life Tables, England and Wales"
Based on data for the years 2010-2012

Age,Males,,,Females,
x,mx,qx,,mx,qx
0,0.005,0.00499,,0.004,0.00399
1+,0.0003,0.0003,,0.00025,0.00025
""",
        "2011,F,0,0,0.004  2011,F,1,,0.00025  2011,M,0,0,0.005  2011,M,1,,0.0003",
    ),
    Sample(
        "ons_ltim",
        "passenger_survey",
        """Long-Term International Migration
Year,All countries,,United Kingdom,,European Union2,,,
,,,,,European Union EU15,,European Union EU2,
,2011 Census Revisions1,,,,,,,
,Estimate,+/-CI,Estimate,+/-CI,Estimate,+/-CI,Estimate,+/-CI
England and Wales
Inflow
2004,31,5,10,2,20,4,z,z
Outflow
2004,-12,3,-8,2,-4,1,z,z
Balance
2004,19,6,2,3,16,4,z,z
""",
        """2004,calendar,K04000001,in,eu15,20000,4000  2004,calendar,K04000001,in,eu2,0,0
        2004,calendar,K04000001,in,uk,10000,2000  2004,calendar,K04000001,out,eu15,4000,1000
        2004,calendar,K04000001,out,eu2,0,0  2004,calendar,K04000001,out,uk,8000,2000""",
    ),
    Sample(
        "ons_deaths_by_area",
        "registered_deaths",
        """"Table 2 Deaths (numbers): area of usual residence, by age and sex, 2014 registrations"
Area of usual residence,All Ages,,Under 1,, 1 \u00ad 4,
,Males,Females,Males,Females,Males,Females
ENGLAND AND WALES1,"1,011",13,"1,003",6,8,7
Cornwall and Isles of Scilly2,"1,007",10,"1,000",4,7,6
Usual residence outside England and Wales,4,3,3,2,1,1
2  The Isles of Scilly have been combined with Cornwall.
""",
        """2014,calendar,E06000052+E06000053,F,0,0,4  2014,calendar,E06000052+E06000053,F,1,4,6
        2014,calendar,E06000052+E06000053,M,0,0,1000  2014,calendar,E06000052+E06000053,M,1,4,7
        2014,calendar,J99000001,F,0,0,2  2014,calendar,J99000001,F,1,4,1
        2014,calendar,J99000001,M,0,0,3  2014,calendar,J99000001,M,1,4,1""",
    ),
    Sample(
        "ons_births_by_area",
        "registered_births",
        """"Table 3: Live births by area of usual residence of mother, and stillbirth rates, 2022"
"Area of usual residence
Code [note 10]",Area of usual residence Name,Number of live births,Total Fertility Rate,Number of stillbirths
"K04000001, J99000001","ENGLAND, WALES AND ELSEWHERE",1053,1.5,4
E92000001,ENGLAND,1000,1.5,3
W92000004,WALES,50,1.4,1
J99000001,Usual residence outside England and Wales,3,[z],0
""",
        "2022,calendar,E92000001,,1000  2022,calendar,J99000001,,3  2022,calendar,W92000004,,50",
    ),
    Sample(
        "ons_births_by_age",
        "births_by_mother_age",
        _BIRTHS_BY_AGE,
        """2021,calendar,K04000001,0,29,650  2021,calendar,K04000001,30,,750
        2022,calendar,K04000001,0,29,600  2022,calendar,K04000001,30,,900""",
    ),
    Sample(
        "ons_fertility_by_age",
        "fertility_rates",
        _BIRTHS_BY_AGE,
        """2021,calendar,K04000001,0,29,0.042  2021,calendar,K04000001,30,,0.0555
        2022,calendar,K04000001,0,29,0.0405  2022,calendar,K04000001,30,,0.06""",
    ),
    Sample(
        "ons_migration_matrix",
        "internal_moves",
        """"Square matrix, year ending June 2015"
,ORIGIN ------>,North East,Wales
DESTINATION,Region,E12000001,W92000004
North East,E12000001,-,"1,250"
Wales,W92000004,800,-
""",
        "2015,mid-year,E12000001,W92000004,,,,800  2015,mid-year,W92000004,E12000001,,,,1250",
    ),
    Sample(
        "area_lookup",
        "area_lookup",
        "LAD21CD,Wider area name,Share\nE06000001,Coast,1\nE06000002,Coast,0.25\nE06000002,Town,0.75\n",
        "own,E06000001,Coast,1  own,E06000002,Coast,0.25  own,E06000002,Town,0.75",
    ),
    Sample(
        "ons_snpp",
        "population_projection",
        """AREA_CODE,AREA_NAME,COMPONENT,SEX,AGE_GROUP,2022,2023
E06000001,Hartlepool,Population,females,89,1010,11.25
E06000001,Hartlepool,Population,females,90 and over,20,21.5
E06000001,Hartlepool,Population,females,All ages,1030,32.751
""",
        """2022,E06000001,F,89,89,1010  2022,E06000001,F,90,,20
        2023,E06000001,F,89,89,11.25  2023,E06000001,F,90,,21.5""",
    ),
    Sample(
        "ons_npp",
        "population_projection",
        _NPP,
        """2018,W92000004,F,0,0,30  2018,W92000004,F,1,,40  2018,W92000004,M,0,0,10  2018,W92000004,M,1,,20
        2019,W92000004,F,0,0,31  2019,W92000004,F,1,,41  2019,W92000004,M,0,0,11  2019,W92000004,M,1,,21""",
    ),
    Sample(
        "ons_npp_fertility",
        "fertility_rates",
        _NPP,
        """2019,mid-year,W92000004,15,15,0.0015  2019,mid-year,W92000004,16,16,0.04
        2020,mid-year,W92000004,15,15,0.002  2020,mid-year,W92000004,16,16,0.05""",
    ),
    Sample(
        "ons_npp_mortality",
        "projected_mortality",
        _NPP,
        """2019,W92000004,F,0,0,0.003  2019,W92000004,F,1,1,0.00025
        2019,W92000004,M,0,0,0.004  2019,W92000004,M,1,1,0.0005""",
    ),
    Sample(
        "ons_myeb1",
        "mid_year_population",
        """ladcode23,laname23,country,sex,age,population_2021,population_2022
E06000001,Hartlepool,E,1,89,10,11
E06000001,Hartlepool,E,1,90,20,21
E06000001,Hartlepool,E,2,89,30,31
E06000001,Hartlepool,E,2,90,40,41
""",
        """2021,E06000001,F,89,89,30  2021,E06000001,F,90,,40
        2021,E06000001,M,89,89,10  2021,E06000001,M,90,,20
        2022,E06000001,F,89,89,31  2022,E06000001,F,90,,41
        2022,E06000001,M,89,89,11  2022,E06000001,M,90,,21""",
    ),
    Sample(
        "ons_myeb2",
        "migration_by_age",
        "ladcode23,laname23,sex,age,population_2022,births_2022,deaths_2022,internal_in_2022,internal_out_2022,"
        "internal_net_2022,special_change_2022,other_change_2022\n"
        "E06000001,Hartlepool,f,90,40,0,9,3,4,-1,0,-2\nE06000001,Hartlepool,m,90,20,0,8,1,2,-1,0,1\n",
        """2022,E06000001,internal_in,F,90,,3  2022,E06000001,internal_in,M,90,,1
        2022,E06000001,internal_out,F,90,,4  2022,E06000001,internal_out,M,90,,2""",
    ),
    Sample(
        "nomis_bulk",
        "census_ethnic_birthplace",
        "date,geography,geography code,"
        + ",".join(
            f"Sex: {sex}; Country of Birth: {place}; Ethnic Group: {group}; measures: Value"
            for sex in ("All persons", "Males")
            for place in ("All categories: Country of birth", "Europe: Ireland", "Africa: North Africa")
            for group in ("White: Irish", "Other ethnic group: Arab")
        )
        + "\n2011,Hartlepool,E06000001,12,31,10,1,2,30,6,15,5,0,1,15\n",
        """2011,E06000001,ireland,ARA,1,2011  2011,E06000001,ireland,WIR,10,2011
        2011,E06000001,north_africa,ARA,30,2011  2011,E06000001,north_africa,WIR,2,2011""",
    ),
    Sample(
        "ons_census_2021_by_age",
        "census_ethnic",
        {
            "Notes": "Note,Text\n1,Counts under 10 are marked c",
            "Table": """Ethnic group by age and sex
England and Wales
Source: invented
Geography Code,Geography Name,Age,White: Irish Female,White: Irish Male,White: Roma Female,White: Roma Male
E06000001,Hartlepool,0 to 99,12,11,c,0
E06000001,Hartlepool,100 or over,14,c,10,13
""",
        },
        """2021,E06000001,WIR,F,0,99,12,2021  2021,E06000001,WIR,F,100,,14,2021
        2021,E06000001,WIR,M,0,99,11,2021  2021,E06000001,WIR,M,100,,,2021
        2021,E06000001,WRO,F,0,99,,2021  2021,E06000001,WRO,F,100,,10,2021
        2021,E06000001,WRO,M,0,99,0,2021  2021,E06000001,WRO,M,100,,13,2021""",
    ),
    Sample(
        "local_records",
        "local_births",
        "Year,Area code,Ethnic code,Births\n2022,E06000001,A,700\n2022,E06000001,J,40\n2022,E06000001,Z,9\n",
        "2022,E06000001,NOT_STATED,,,9  2022,E06000001,PAK,,,40  2022,E06000001,WBR,,,700",
    ),
    Sample(
        "dfe_pupils",
        "pupils",
        "time_period,geographic_level,new_la_code,phase_type_grouping,ethnicity_minor,language,headcount\n"
        "202122,Local authority,E06000001,Primary,White - White British,Total,700\n"
        "202122,Local authority,E06000001,Primary,White - Gypsy/Roma,Total,40\n"
        "202122,Local authority,E06000001,Primary,Unclassified,Total,9\n"
        "202122,Local authority,E06000001,Primary,Total,Total,749\n"
        "202122,Local authority,E06000001,Primary,Total,Language unclassified,3\n",
        """2022,E06000001,NOT_STATED,Primary,9  2022,E06000001,WBR,Primary,700
        2022,E06000001,WRO,Primary,40""",
    ),
    Sample(
        "ons_births_by_group",
        "births_by_group",
        '"Table 18: Live births: ethnicity of infant and country, numbers and rates, 2022"\n'
        "Country code,Country,Ethnic group,Live births,Stillbirths\n"
        "E92000001,England,All,749,5\nE92000001,England,White British,700,3\n"
        "E92000001,England,Mixed/ multiple,40,1\nE92000001,England,Not Stated,9,1\n",
        "2022,E92000001,MIXED,40  2022,E92000001,NOT_STATED,9  2022,E92000001,WBR,700",
    ),
    Sample(
        "group_counts",
        "registers",
        "Year,Area code,Ethnic code,Patients\n2022,E06000001,A,700\n2022,E06000001,J,40\n",
        "register,2022,E06000001,PAK,,,,40  register,2022,E06000001,WBR,,,,700",
    ),
    Sample(
        "events",
        "events",
        "Financial year,Area code,Ethnic code,Sex,Age,Admissions\n2022/23,E06000001,A,1,0-64,700\n"
        "2022/23,E06000001,J,2,65+,40\n2022/23,E06000001,Z,2,65+,9\n",
        """Admissions,2022,financial,E06000001,NOT_STATED,F,65,,,9
        Admissions,2022,financial,E06000001,PAK,F,65,,,40
        Admissions,2022,financial,E06000001,WBR,M,0,64,,700""",
    ),
    Sample(
        "events_by_group",
        "events",
        "Year,Area code,A,J,Total\n2022,E06000001,700,40,740\n",
        "Events,2022,calendar,E06000001,PAK,,,,,40  Events,2022,calendar,E06000001,WBR,,,,,700",
    ),
    Sample(
        "local_arrivals",
        "local_arrivals",
        "Year,Area code,Country of birth,Arrivals\n2022,E06000001,India,70\n2022,E06000002,Poland,40\n",
        "2022,E06000001,India,70  2022,E06000002,Poland,40",
    ),
    Sample(
        "area_positions",
        "area_positions",
        "LAD21CD,BNG_E,BNG_N\nE06000001,447000,531000\nE06000002,451000,516000\n",
        "E06000001,x,447000  E06000001,y,531000  E06000002,x,451000  E06000002,y,516000",
    ),
    Sample(
        "ons_npp_migration",
        "projected_migration",
        {
            "Contents": "Coverage:,England",
            "International_migration": "Sex,Flow,Age,2018 - 2019\n1,In,0,30\n1,Out,0,10\n1,Net,0,20\n"
            "2,In,0,29\n2,Out,0,11\n2,Net,0,18\n",
        },
        """2019,E92000001,in,F,0,0,29  2019,E92000001,in,M,0,0,30
        2019,E92000001,out,F,0,0,11  2019,E92000001,out,M,0,0,10""",
    ),
    Sample(
        "casweb",
        "census_birthplace",
        "zoneid,81sas040320,81sas040321,81sas040323,81sas040341,81sas040353\n"
        "01AB      ,10,4,7,3,3\n06CH      ,25,12,20,5,5\n",
        "1981,E08000037,england,20  1981,E08000037,india,5  1981,E09000007,england,7  1981,E09000007,india,3",
    ),
    Sample(
        "microdata",
        "longitudinal_losses",
        "id,year,area,birthplace,weight\n1,1981,E06000001,India,2\n2,1981,E06000001,India,3\n",
        "1981,E06000001,india,,,,5",
    ),
    Sample(
        "ons_mye4",
        "revised_totals",
        {
            "MYE4": "Code,Name,Mid-2024,Mid-2023\nE06000001,Hartlepool,98000,96000\n",
            "MYE6": "Code,Name,Mid-2024,Mid-2023\nE06000001,Hartlepool,42.5,42.7\n",
        },
        "2023,E06000001,96000  2024,E06000001,98000",
    ),
    Sample(
        "group_life_expectancy",
        "group_life_expectancy",
        "Ethnic group,Females,Males\nIndian,85.5,82.5\n",
        "IND,F,85.5  IND,M,82.5",
    ),
    Sample(
        "cross_table",
        "mid_year_population",
        """Mid-2022 population estimates for small areas
LAD 2021 Code,LAD 2021 Name,LSOA 2021 Code,LSOA 2021 Name,Total,F0,F1+,M0,M1+
E06000001,Hartlepool,E01011949,Hartlepool 009A,1810,11,900,9,890
E06000001,Hartlepool,E01011950,Hartlepool 008A,1000,5,500,5,490
""",
        """2022,E01011949,F,0,0,11  2022,E01011949,F,1,,900  2022,E01011949,M,0,0,9  2022,E01011949,M,1,,890
        2022,E01011950,F,0,0,5  2022,E01011950,F,1,,500  2022,E01011950,M,0,0,5  2022,E01011950,M,1,,490""",
    ),
    Sample(
        "nomis_query",
        "census_ethnic",
        """TS021 - Ethnic group
Population :,All usual residents
Units      :,Persons
Date       :,2021

Ethnic group,Hartlepool,,Middlesbrough,
,E06000001,,E06000002,
,number,%,number,%
Total: All usual residents,1200,100.0,400,100.0
White,900,75.0,300,75.0
"Asian, Asian British or Asian Welsh",300,25.0,100,25.0
""",
        """2021,E06000001,ASIAN,,,,300,broad  2021,E06000001,WHITE,,,,900,broad
        2021,E06000002,ASIAN,,,,100,broad  2021,E06000002,WHITE,,,,300,broad""",
    ),
    Sample(
        "ons_small_area_changes",
        "small_area_lookup",
        """MSOA11CD,MSOA11NM,CHNGIND,MSOA21CD,MSOA21NM,LAD22CD,LAD22NM,LAD22NMW,ObjectId
E02090001,Hartlepool 901,S,E02090003,Hartlepool 903,E06000001,Hartlepool,,1
E02090001,Hartlepool 901,S,E02090004,Hartlepool 904,E06000001,Hartlepool,,2
""",
        """E02090003,E02090001,Hartlepool_901,,,,Hartlepool_903,,,E06000001,,,,,1
        E02090004,E02090001,Hartlepool_901,,,,Hartlepool_904,,,E06000001,,,,,1""",
    ),
    Sample(
        "small_area_lookup",
        "small_area_lookup",
        """LSOA21CD,LSOA21NM,WD24CD,WD24NM,WD24NMW,LAD24CD,LAD24NM,ObjectId
E01090001,Hartlepool 901A,E05090001,All Saints,,E06000001,Hartlepool,1
E01090002,Hartlepool 901B,E05090002,Quayside,,E06000001,Hartlepool,2
""",
        """E01090001,,,,Hartlepool_901A,,,E05090001,All_Saints,E06000001,,,,,1
        E01090002,,,,Hartlepool_901B,,,E05090002,Quayside,E06000001,,,,,1""",
    ),
    Sample(
        "housing_trajectory",
        "new_homes",
        """Site,Ward code,2026,2027,Total
Old Towers,E05090001,-40,,-40
Quayside,E05090002,15,30,45
""",
        """2026,E05090001,Old_Towers,-40  2026,E05090002,Quayside,15
        2027,E05090001,Old_Towers,0  2027,E05090002,Quayside,30""",
    ),
    Sample(
        "small_area_rows",
        "new_homes",
        """Year,Ward code,Site,Net additions
2026,E05090001,All Saints Yard,120
2026,E05090001,Old Towers,-40
2027,E05090002,Quayside,15
""",
        """2026,E05090001,All_Saints_Yard,120  2026,E05090001,Old_Towers,-40  2027,E05090002,Quayside,15""",
    ),
]
BY_LAYOUT = {sample.layout: sample for sample in reversed(SAMPLES)}
NAMES = [f"{sample.layout}-{sample.table}" for sample in SAMPLES]


def lines_of(reading) -> list[str]:
    """A reading in the form of `Sample.expected`."""
    columns = (
        column.tolist() for name, column in reading.cells.items() if name not in ("place", "source_area")
    )
    return [",".join(map(_spelt, row)) for row in zip(*columns, strict=True)]


def _spelt(cell) -> str:
    return "" if pd.isna(cell) else f"{cell:.10g}" if isinstance(cell, float) else str(cell).replace(" ", "_")
