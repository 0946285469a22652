from forgalom.cli.main import main

main()
